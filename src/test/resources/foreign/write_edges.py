"""Writes the files of StampsAndFormatsTest."""

import h5py
import numpy as np
import pandas as pd
import pyarrow as pa
from scipy import io, sparse

np.save("columns.npy", np.asfortranarray([[1, -2], [3, 4.5], [5, 6]], dtype=">f4"))
np.save("records.npy", np.array([("2024-01-31T08:00:00", 200), ("2024-01-31T08:00:01", 7)], "M8[s],u1").astype([("t", "M8[s]"), ("y", "u1")]))

frame = pd.DataFrame(
    {
        "t": pd.date_range("2024-07-01 08:00", periods=4, freq="h", tz="Europe/Berlin"),
        "lasted": pd.to_timedelta([0, 1.5, 3, 4.5], unit="s").astype("timedelta64[ns]"),
        "y": [1.0, 2.0, 3.0, 4.0],
    }
)
# The notes of pandas then still say nanoseconds.
schema = pa.schema([("t", pa.timestamp("us", "Europe/Berlin")), ("lasted", pa.duration("ms")), ("y", pa.float64())])
frame.to_parquet("zoned.parquet", schema=schema)

flags = sparse.csc_matrix(np.eye(3, dtype=bool))
io.savemat("odd.mat", {"flags": flags, "mood": "\U0001f600 ok", "y": [1.0, 2.0, 3.0]}, do_compression=True)

with h5py.File("packed73.mat", "w", userblock_size=512) as file:
    file.create_dataset("y", data=np.arange(50.0)[None], compression="gzip").attrs["MATLAB_class"] = np.bytes_("double")
with open("packed73.mat", "r+b") as raw:
    raw.write(b"MATLAB 7.3 MAT-file".ljust(124) + b"\x00\x02IM")
