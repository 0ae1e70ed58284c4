"""The problems and scores that the checks and the measurements share."""

import os
import platform
import re
from importlib.metadata import version
from pathlib import Path

import numpy as np
from scipy.spatial.transform import Rotation

from dqsync._app.examples import measure
from dqsync._base.arguments import Array
from dqsync._base.poses import invert_pose, pose_matrix
from dqsync._engine.graph import PoseGraph


def simulated(truth: Array, edges: Array, rng: np.random.Generator, noise: float) -> PoseGraph:
    """Measurements with Gaussian `noise`, in radians and metres, and the information to match."""
    information = np.diag([1.0, 1, 1, 2, 2, 2]) / noise**2
    every = np.broadcast_to(information, (len(edges), 6, 6))
    return PoseGraph(edges, measure(truth, edges, rng, noise), information=every)


def torus(n: int, lap: int, rng: np.random.Generator, noise: float = 0.03) -> PoseGraph:
    """A path of metre steps wound round a torus; four poses in five see their next lap."""
    k, small = np.arange(n), lap / (2 * np.pi)
    around, along = k / small, 2 * np.pi * k / n
    reach = small + n / lap / (2 * np.pi) + small * np.cos(around)
    positions = np.c_[reach * np.cos(along), reach * np.sin(along), small * np.sin(around)]
    truth = pose_matrix(Rotation.from_euler("ZY", np.c_[along, -around]).as_matrix(), positions)
    edges = np.r_[np.c_[k[:-1], k[1:]], np.c_[k, (k + lap) % n][rng.random(n) < 0.8]]
    return simulated(truth, edges, rng, noise)


def recall(ids: Array, poses: Array, component: Array, truth: PoseGraph) -> float:
    """The share of overlapping pairs, consecutive ones aside, placed within 15 degrees and 0.3 m.

    A pair with a missing pose, or across components, is a miss.
    """
    k = np.minimum(np.searchsorted(ids, truth.edges), len(ids) - 1)
    placed = (ids[k] == truth.edges).all(axis=1) & (component[k[:, 0]] == component[k[:, 1]])
    error = invert_pose(poses[k[:, 0]] @ truth.relative) @ poses[k[:, 1]]
    close = Rotation.from_matrix(error[:, :3, :3]).magnitude() < np.radians(15)
    close &= np.linalg.norm(error[:, :3, 3], axis=1) < 0.3
    return float((placed & close)[np.ptp(truth.edges, axis=1) > 1].mean())


def machine() -> str:
    """The hardware, and the versions of what is measured."""
    about = Path("/proc/cpuinfo")
    named = re.search(r"model name\s*: (.*)", about.read_text()) if about.exists() else None
    hardware = f"{named[1] if named else platform.machine()}, {os.cpu_count()} cores"
    packages = ", ".join(f"{name} {version(name)}" for name in ("numpy", "scipy", "gtsam", "g2opy"))
    return f"{hardware}, {platform.system()}, Python {platform.python_version()}\n{packages}"
