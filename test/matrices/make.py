"""Writes the files in this folder, but for those of make.m. Run it here, with NumPy and SciPy."""
import struct

import numpy as np
from scipy.io import savemat
from scipy.io.matlab import MatlabObject
from scipy.sparse import coo_matrix, csc_matrix, save_npz

M = np.array([[1, 0, 3], [0, 5, 100]])
TYPES = "int8 uint8 int16 uint16 int32 uint32 int64 uint64 float32 float64".split()
variables = {name: M.astype(name) for name in TYPES} | {
    "sparse": csc_matrix(M.astype(float)),
    "logical": M > 0,
    "sparse_logical": csc_matrix(M > 0),
    "sys": {"A": M, "inner": {"B": M}},
    "tenth": 0.1,
    "long": np.int64(-(2**53) - 1),
    "row": np.array([1.0, -0.5]),
    "complex": M * 1j,
    "nan": np.array([[1, np.nan]]),
    "cell": np.array([M, "text"], dtype=object),
    "cube": np.zeros((2, 2, 2)),
    "text": "words",
    "object": MatlabObject(np.array([(1,)], dtype=[("a", object)]), "ss"),
}
savemat("plain.mat", variables)
savemat("compressed.mat", variables, do_compression=True)
savemat("level4.mat", {"A": M}, format="4")


def element(kind, data):
    return struct.pack(">II", kind, len(data)) + data + bytes(-len(data) % 8)


# SciPy writes only its machine's byte order. As MATLAB does, this keeps doubles as 16-bit integers.
array = element(6, struct.pack(">II", 6, 0)) + element(5, struct.pack(">ii", 2, 3))
array += struct.pack(">HH4s", 1, 1, b"A") + element(3, M.astype(">i2").tobytes("F"))
with open("big-endian.mat", "wb") as file:
    file.write(b"MATLAB 5.0 MAT-file".ljust(124) + b"\x01\x00MI" + element(14, array))

np.save("doubles.npy", M.astype(float))
np.save("fortran.npy", np.asfortranarray(M.astype("float32")))
np.save("big-endian.npy", M.astype(">i4"))
np.save("scalar.npy", np.float32(0.1))
np.save("vector.npy", np.array([1, -0.5]))
np.save("complex.npy", M * 1j)
np.save("cube.npy", np.zeros((2, 2, 2)))

arrays = {"A": M.astype(float), "plant.B": np.asfortranarray(M), "row": np.array([1, -0.5]), "complex": M * 1j}
np.savez("plain.npz", **arrays)
np.savez_compressed("compressed.npz", **arrays)
for layout in ["csr", "csc", "dia"]:
    save_npz(f"{layout}.npz", csc_matrix(M).asformat(layout))
# Out of order, and with one entry in two parts.
save_npz("coo.npz", coo_matrix(([60, 3, 5, 1, 40], ([1, 0, 1, 0, 1], [2, 2, 1, 0, 2]))))
