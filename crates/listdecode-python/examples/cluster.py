"""Repairs many captures of CCSDS telemetry on a Dask cluster.

    python cluster.py OUTPUT_FOLDER CAPTURE... [--scheduler ADDRESS]

Without a scheduler it starts a cluster on this machine. Workers must see the same files.
"""

import argparse
from pathlib import Path

from distributed import Client, LocalCluster

from listdecode import BulkCodec, Corrections


def repair(capture: Path, codec: BulkCodec, folder: Path) -> Corrections:
    data, corrections = codec.decode(capture.read_bytes())
    (folder / capture.name).write_bytes(data)
    return corrections


def main() -> None:
    parser = argparse.ArgumentParser(description="Repairs CCSDS captures of depth 5.")
    parser.add_argument("folder", type=Path)
    parser.add_argument("captures", type=Path, nargs="+")
    parser.add_argument("--scheduler")
    options = parser.parse_args()
    options.folder.mkdir(parents=True, exist_ok=True)

    # One error past half the distance. The codec travels to the workers by pickle.
    codec = BulkCodec("ccsds", depth=5, errors=17)
    cluster = options.scheduler or LocalCluster(n_workers=2, dashboard_address=None)
    with Client(cluster) as client:
        jobs = client.map(repair, options.captures, codec=codec, folder=options.folder)
        for capture, corrections in zip(options.captures, client.gather(jobs), strict=True):
            print(f"{capture.name}: {len(corrections.failed)} of {len(corrections.counts)} failed")
    if isinstance(cluster, LocalCluster):
        cluster.close()


if __name__ == "__main__":
    main()
