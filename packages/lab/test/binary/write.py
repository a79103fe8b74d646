"""Writes the synthetic files in this folder with SciPy and h5py, which are independent of the readers."""

import h5py
import numpy as np
from scipy.io import savemat

row = np.arange(48)
time, travel, friction, stress = row / 4, 2.5 * row, 0.5 + row / 1024, np.full(48, 10, np.uint8)
columns = {"time": time, "displacement": travel, "friction": friction, "normal_stress": stress}
units = ["s", "um", "", "MPa"]
named = {"time_s": time, "lp_disp_um": travel, "mu": friction, "normal_stress_MPa": stress}
matrix = np.column_stack(list(columns.values()))

savemat("vectors.mat", {**named, "gain": 2.0, "note": "synthetic"})
savemat("runs.mat", {"a": {**named, "mu": friction / 2}, "b": named}, do_compression=True, oned_as="column")
texts = {"names": np.array(list(columns), object), "units": np.array(units, object)}
savemat("matrix.mat", {"data": matrix, **texts}, do_compression=True)

with h5py.File("channels.h5", "w", libver="latest") as file:
    for (name, values), unit in zip(columns.items(), units):
        file.create_dataset(f"run/{name}", data=values, compression="gzip", shuffle=True).attrs["units"] = unit
    file["run/again"] = h5py.SoftLink("/run")
    file["elsewhere"] = h5py.ExternalLink("missing.h5", "/")

with h5py.File("tables.h5", "w", libver="latest") as file:
    file["compound"] = np.rec.fromarrays(list(named.values()), names=list(named))
    file["wide"] = matrix.T.astype(">f4")
    file["wide"].attrs.update(columns=list(columns), units=units)
    file.create_dataset("lzf", data=matrix, compression="lzf")
    file.create_dataset("huge", shape=(10**10, 4), dtype="f8", chunks=(1000, 4))

# As MATLAB lays out -v7.3: its own first block, transposed arrays, and a cell as references.
with h5py.File("v73.mat", "w", userblock_size=512) as file:

    def put(name: str, values: np.ndarray, kind: str) -> h5py.Dataset:
        file[name] = values
        file[name].attrs["MATLAB_class"] = np.bytes_(kind)
        return file[name]

    put("data", matrix.T, "double")
    letters = [put(f"#refs#/{name}", np.array([[ord(c)] for c in name], "u2"), "char") for name in named]
    put("header", np.array([[cell.ref] for cell in letters], h5py.ref_dtype), "cell")
with open("v73.mat", "r+b") as raw:
    raw.write(b"MATLAB 7.3 MAT-file, synthetic".ljust(124) + b"\0\2IM")
