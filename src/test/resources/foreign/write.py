"""Writes the files of this folder."""
import datetime as dt
from decimal import Decimal

import h5py
import hdf5storage
import numpy as np
import openpyxl
import pandas as pd
import pyarrow as pa
import pyarrow.parquet as pq
import scipy.io
import xlwt

START = dt.datetime(2024, 2, 29, 23, 59, 50)
STAMPS = [START + dt.timedelta(seconds=10 * i) for i in range(3)]


def parquet():
    types = pa.table({
        "ms": pa.array(STAMPS, pa.timestamp("ms")),
        "us": pa.array(STAMPS, pa.timestamp("us", "UTC")),
        "ns": pa.array([1709251190000000001, None, -1], pa.timestamp("ns")),
        "day": pa.array([dt.date(2024, 2, 29), None, dt.date(1969, 12, 31)]),
        "clock": pa.array([stamp.time() for stamp in STAMPS], pa.time32("ms")),
        "price": pa.array([Decimal("-1.25"), None, Decimal("1234567.89")], pa.decimal128(20, 2)),
        "u32": pa.array([0, 2**31, 2**32 - 1], pa.uint32()),
        "u64": pa.array([0, 2**63, 2**64 - 1], pa.uint64()),
        "i8": pa.array([-128, None, 127], pa.int8()),
        "half": pa.array(np.array([-1.5, 2**-24, 65504], np.float16)),
        "on": [True, None, False],
        "state": pa.array(["idle", "k\u00fchl", "idle"]).dictionary_encode(),
        "list": [[1, 2], [], None],
        "pump": [{"flow": 1.5}, None, {"flow": None}],
    })
    pq.write_table(types, "types.parquet", store_schema=False, write_statistics=False)
    pq.write_table(types.select(["ms", "price"]).cast(pa.schema({"ms": pa.timestamp("ms"), "price": pa.decimal128(9, 2)})),
                   "int96.parquet", use_deprecated_int96_timestamps=True, store_decimal_as_integer=True,
                   store_schema=False)
    rows = range(100)
    long = pa.table({"u": [i % 7 for i in rows], "y": [None if i < 30 else i / 4 for i in rows]})
    for codec in "none", "snappy", "gzip", "zstd", "lz4", "brotli":
        second = codec in ("gzip", "zstd")
        pq.write_table(long, codec + ".parquet", compression=codec, row_group_size=60, data_page_size=1,
                       write_batch_size=25, write_page_checksum=True, store_schema=False, write_statistics=False,
                       data_page_version="2.0" if second else "1.0", use_dictionary=codec != "zstd",
                       column_encoding={"u": "DELTA_BINARY_PACKED", "y": "BYTE_STREAM_SPLIT"} if codec == "zstd" else None)
    pd.DataFrame({"since": pd.to_timedelta([0, 1.5, 90000], unit="s"), "y": [1, np.nan, 3]},
                 index=pd.DatetimeIndex(STAMPS, name="stamp")).to_parquet("pandas.parquet")


def matlab():
    column = np.array([[1.0], [2.0], [3.0]])
    signals = np.array([[(column, "in"), (np.hstack([10 * column, 20 * column]), "out")]],
                       dtype=[("values", "O"), ("label", "O")])
    runs = np.empty((1, 2), object)
    runs[0, 0], runs[0, 1] = column + 4, column + 7
    variables = {
        "out": {"time": column / 2, "signals": signals},
        "runs": runs,
        "state": np.array([["idle"], ["k\u00fchl"], ["idle"]], object),
        "big": np.array([[0, 2**63, 2**64 - 1]], np.uint64),
        "cube": np.arange(6.0).reshape(2, 1, 3),
        "z": column * 1j,
    }
    scipy.io.savemat("v7.mat", variables, do_compression=True)
    hdf5storage.savemat("v73.mat", variables, truncate_existing=True, store_python_metadata=False)
    with h5py.File("v73.mat", "a") as file:
        # As MATLAB marks an object, and an array too large to load.
        table = file.create_dataset("T", data=np.array([[0xDD000000, 2, 1, 1, 1, 1]], np.uint32))
        table.attrs.update(MATLAB_class=np.bytes_("table"), MATLAB_object_decode=np.int32(3))
        wide = file.create_dataset("wide", (50, 9_000_000), "f8", chunks=(1, 1000), compression="gzip")
        wide.attrs["MATLAB_class"] = np.bytes_("double")
        wide[0, 0] = 1
    scipy.io.savemat("v4.mat", {"x": np.hstack([column, -column]), "n": np.array([[1, 2, 65535]], np.uint16),
                                "state": np.array(["idle", "run ", "idle"]), "z": column * 1j}, format="4")


def workbooks():
    header = ["stamp", "clock", "since", "u", "y"]
    rows = [[stamp, stamp.time(), dt.timedelta(hours=23 + i), i + 0.5] for i, stamp in enumerate(STAMPS)]
    book = openpyxl.Workbook()
    book.active.append(header)
    for i, row in enumerate(rows):
        book.active.append(row + [f"=D{i + 2}*2"])
    book.save("openpyxl.xlsx")
    book = xlwt.Workbook()
    book.add_sheet("Info").write(0, 0, "Bench 3")
    sheet = book.add_sheet("Data")
    styles = [xlwt.easyxf(num_format_str=code) for code in ("YYYY-MM-DD hh:mm:ss", "h:mm:ss", "[h]:mm:ss", "0.00")]
    for column, name in enumerate(header):
        sheet.write(0, column, name)
    for i, row in enumerate(rows):
        for column, value in enumerate(row):
            sheet.write(i + 1, column, value / dt.timedelta(days=1) if column == 2 else value, styles[column])
        sheet.write(i + 1, 4, xlwt.Formula(f"D{i + 2}*2"))
    book.save("xlwt.xls")


parquet()
matlab()
workbooks()
