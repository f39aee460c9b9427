# A 5 V supply on the bench, with no model: an oscilloscope's export is
# held against the data sheet. The log is made up, in the form that an
# instrument writes. Click "Run" to see how near each line comes to
# breaking.
contracts:
  data_sheet:
    sample_time: 0.1 ms
    inputs: { load: A }
    outputs: { rail: V }
    assume: 0 <= load <= 2.5
    guarantee:
      - { name: excursion, holds: abs(rail - 5) <= 0.4 }
      - name: recovery
        holds: abs(rail - 5) > 0.05 => eventually[0, 2 ms](always[0, 1 ms](abs(rail - 5) <= 0.05))

runs:
  load_step:
    contract: data_sheet
    data: supply.csv
    columns: { load: CH1, rail: CH2 }
    plots:
      Power: { value: rail*load, unit: W }
