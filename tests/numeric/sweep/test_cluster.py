"""A real scheduler with worker processes, all on the loopback interface."""

import logging
import os
import socket
import sys

import numpy as np
import pytest
from command_line import orbitproof
from map_sweeps import content, small_sweep

from orbitproof.numeric.errors import NumericError
from orbitproof.numeric.sweep import cluster as module

distributed = pytest.importorskip("distributed")
psutil = pytest.importorskip("psutil")  # comes with distributed


def loopback_cluster(workers):
    return distributed.LocalCluster(
        n_workers=workers,
        threads_per_worker=1,
        processes=True,
        host="127.0.0.1",
        scheduler_port=0,
        dashboard_address="127.0.0.1:0",  # where its plain status pages listen
        scheduler_kwargs={"dashboard": False},
        silence_logs=logging.CRITICAL,
    )


@pytest.fixture(scope="module")
def client():
    with loopback_cluster(2) as cluster, distributed.Client(cluster, set_as_default=False) as it:
        processes = [psutil.Process(pid) for pid in (os.getpid(), *it.run(os.getpid).values())]
        listening = [c for p in processes for c in p.net_connections() if c.status == "LISTEN"]
        assert {connection.laddr.ip for connection in listening} == {"127.0.0.1"}
        yield it


def test_the_command_gives_the_same_map_on_a_cluster(client, tmp_path):
    case = ("map", "--mu", 1e-9, "--radius", 1e-4, "--grid", 30, "--out")
    address = client.scheduler.address
    assert orbitproof(*case, tmp_path / "far.npz", "--scheduler", address).status == 0
    assert orbitproof(*case, tmp_path / "near.npz").status == 0
    with np.load(tmp_path / "far.npz") as far, np.load(tmp_path / "near.npz") as near:
        assert all(far[name].tobytes() == near[name].tobytes() for name in near)


def test_an_interrupt_leaves_a_callers_client_open(client, tmp_path):
    def progress(fraction):
        if fraction > 0.3:
            raise KeyboardInterrupt

    far, near = small_sweep(), small_sweep()
    with pytest.raises(KeyboardInterrupt):
        far.run(scheduler=client, checkpoint=far.checkpoint(tmp_path), progress=progress)
    assert far.run(scheduler=client, checkpoint=far.checkpoint(tmp_path)) > 0
    near.run()
    assert content(far) == content(near)


def test_a_worker_that_is_killed_in_mid_run_loses_nothing(client):
    pids, killed = client.run(os.getpid), []

    def progress(fraction):
        if fraction > 0.2 and not killed:
            busy = [worker for worker, tasks in client.processing().items() if tasks]
            if busy:
                psutil.Process(pids[busy[0]]).kill()
                killed.append((busy[0], fraction))

    far, near = small_sweep(cells=90), small_sweep(cells=90)
    far.run(scheduler=client, progress=progress, tile_size=270)
    near.run()
    [(worker, fraction)] = killed
    assert fraction < 0.9
    assert worker not in client.nthreads()
    assert content(far) == content(near)


def test_losing_the_scheduler_is_a_message(caplog):
    with loopback_cluster(0) as cluster:
        with pytest.raises(NumericError, match="lost the Dask scheduler"):
            small_sweep().run(
                scheduler=cluster.scheduler_address, progress=lambda _: cluster.close()
            )
        assert "no workers yet" in caplog.text


def test_an_address_without_a_scheduler(monkeypatch):
    monkeypatch.setattr(module, "_SECONDS_TO_CONNECT", 0.2)
    with socket.socket() as reserved:
        reserved.bind(("127.0.0.1", 0))
        with pytest.raises(NumericError, match="found no Dask scheduler"):
            small_sweep().run(scheduler=f"tcp://127.0.0.1:{reserved.getsockname()[1]}")


@pytest.mark.parametrize("scheduler", ["", " ", 8786])
def test_what_is_no_address(scheduler):
    with pytest.raises(NumericError, match="an address or a Dask Client"):
        small_sweep().run(scheduler=scheduler)


def test_a_worker_of_another_release_refuses():
    with pytest.raises(NumericError, match="same version"):
        module._ensemble("0.0.0", b"")


def test_without_dask_the_message_names_the_extra(monkeypatch):
    monkeypatch.setitem(sys.modules, "distributed", None)
    with pytest.raises(NumericError, match=r"orbitproof\[cluster\]"):
        small_sweep().run(scheduler=object())
