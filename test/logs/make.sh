#!/bin/sh
# Writes the files in this folder. Run it here, with ngspice, Octave, NumPy and pandas.
set -e

ngspice -b /dev/stdin >/dev/null <<'END'
A divider: v(out) is half of v(in), which rises by 1 V a second
V1 in 0 PWL(0 0 100 100)
R1 in out 1k
R2 out 0 1k
.control
tran 1 60
linearize
wrdata ngspice-bare.txt v(in) v(out)
set wr_vecnames
wrdata ngspice.txt v(in) v(out)
print v(in) v(out) > ngspice-print.txt
quit
.endc
.end
END

octave-cli -q --eval "t = (0:60)'; M = [t, t, t/2]; save -ascii octave.txt M"

python3 - <<'END'
import numpy as np
import pandas as pd

t = np.arange(61.0)
np.savetxt("numpy.txt", np.c_[t, t, t / 2], header="t u y", fmt="%.3e")
frame = pd.DataFrame({"u": t, "y": t / 2}, index=pd.date_range("2024-03-14 23:59:30", periods=61, freq="s", name="time"))
frame.to_csv("pandas-dates.csv")
frame.set_axis(pd.to_timedelta(t, "s")).to_csv("pandas-german.csv", sep=";", decimal=",", index_label="time")
frame.set_axis(pd.MultiIndex.from_arrays([["u", "y"], ["V", "V"]]), axis=1).to_csv("pandas-units.csv")
END
