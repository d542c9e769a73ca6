"""Checks each contender's pixels, then times them all in turns so that they share the machine's moods."""

import ctypes
import io
import random
import statistics
import sys
import time
from collections.abc import Callable
from ctypes import c_double, c_size_t, c_void_p

import cv2
import numpy as np
from job import Job
from PIL import Image

LEVELS = {"libbmp": 3, "libbmp-256": 2, "libbmp-128": 1}
C_PEERS = {"Wuffs": "wuffs", "stb": "stb", "SDL2": "sdl"}
TURN_SECONDS = 0.02
Timer = Callable[[], float]


class Contest:
    """The contenders for one picture, whose right RGBA pixels are `rgba`."""

    def __init__(self, library: ctypes.CDLL, name: str, rgba: np.ndarray):
        self.library, self.name, self.rgba = library, name, rgba
        self.output = np.zeros(rgba.size + 4096, np.uint8)
        self.timers: dict[str, Timer] = {}
        self.sizes: dict[str, int] = {}
        # The timers hold only their addresses.
        self.inputs: list[np.ndarray] = []
        library.seconds.restype = c_double

    def in_c(self, function: str, data: np.ndarray, level: int = 3) -> tuple[np.ndarray, Timer]:
        run = getattr(self.library, function)
        run.restype = c_size_t
        height, width, _ = self.rgba.shape
        output = self.output.ctypes.data, self.output.size
        job = Job(data.ctypes.data, data.size, *output, width, height, data.shape[-1], level, 1)
        self.output.fill(0)
        self.inputs.append(data)
        result = self.output[: run(ctypes.byref(job))]
        job.is_check = 0
        return result, lambda: self.library.seconds(run, ctypes.byref(job))

    def admit(self, label: str, pixels: np.ndarray | None, timer: Timer) -> None:
        """Decoders differ in how they widen 5- and 6-bit channels, some by not filling the low bits at all."""
        tolerance = 7 if self.name == "rgb565" and label not in LEVELS else 0
        channels = 4 if self.name == "rgba32" or label in LEVELS else 3
        is_right = pixels is not None and pixels.shape[:2] == self.rgba.shape[:2] and pixels.shape[2] >= channels
        if is_right and cv2.absdiff(pixels[..., :channels], self.rgba[..., :channels]).max() <= tolerance:
            self.timers[label] = timer
        elif label in LEVELS:
            sys.exit(f"{self.name}: {label} gives wrong pixels")

    def admit_file(self, label: str, file: np.ndarray | bytes, timer: Timer) -> None:
        self.sizes[label] = len(file)
        self.admit(label, pillow_rgba(bytes(file)), timer)

    def medians(self, rounds: int) -> dict[str, float]:
        shuffler, labels = random.Random(1), list(self.timers)
        turns = [
            {label: warm(self.timers[label]) for label in shuffler.sample(labels, len(labels))} for _ in range(rounds)
        ]
        return {label: statistics.median(turn[label] for turn in turns) for label in labels}


def warm(timer: Timer) -> float:
    """The caches take several passes to forget the previous contender, so only a turn's later runs count."""
    runs = [timer(), timer()]
    while sum(runs) < TURN_SECONDS:
        runs.append(timer())
    return statistics.median(runs[len(runs) // 2 :])


def timed(function: Callable) -> Timer:
    def timer() -> float:
        start = time.perf_counter()
        function()
        return time.perf_counter() - start

    return timer


def pillow_rgba(file: bytes) -> np.ndarray | None:
    try:
        return np.asarray(Image.open(io.BytesIO(file)).convert("RGBA"))
    except (OSError, ValueError):
        return None


def decoders(contest: Contest, file: np.ndarray, with_peers: bool = True) -> Contest:
    contest.timers["memcpy"] = contest.in_c("copy", contest.rgba)[1]
    entrants = [(label, "libbmp", level) for label, level in LEVELS.items() if with_peers or label == "libbmp"]
    for label, name, level in entrants + [(label, name, 0) for label, name in C_PEERS.items() if with_peers]:
        pixels, timer = contest.in_c(f"decode_{name}", file, level)
        contest.admit(label, pixels.reshape(contest.rgba.shape) if pixels.size else None, timer)
    if with_peers:
        mode = cv2.IMREAD_UNCHANGED if contest.name == "rgba32" else cv2.IMREAD_COLOR
        found = cv2.imdecode(file, mode)
        pixels = None if found is None else found[..., [2, 1, 0, 3][: found.shape[2]]]
        contest.admit("OpenCV", pixels, timed(lambda: cv2.imdecode(file, mode)))
        data = file.tobytes()

        def with_pillow() -> Image.Image:
            image = Image.open(io.BytesIO(data))
            image.load()
            return image if image.mode in ("RGB", "RGBA") else image.convert("RGBA")

        contest.admit("Pillow", pillow_rgba(data), timed(with_pillow))
    return contest


def encoders(contest: Contest, pixels: np.ndarray) -> Contest:
    contest.timers["memcpy"] = contest.in_c("copy", pixels)[1]
    for label, level in LEVELS.items():
        contest.admit_file(label, *contest.in_c("encode_libbmp", pixels, level))
    for label in ("stb", "SDL2"):
        contest.admit_file(label, *contest.in_c(f"encode_{C_PEERS[label]}", pixels))
    blue_first, image = np.ascontiguousarray(pixels[..., [2, 1, 0, 3][: pixels.shape[2]]]), Image.fromarray(pixels)
    contest.admit_file("OpenCV", cv2.imencode(".bmp", blue_first)[1], timed(lambda: cv2.imencode(".bmp", blue_first)))

    def with_pillow() -> io.BytesIO:
        image.save(file := io.BytesIO(), "BMP")
        return file

    contest.admit_file("Pillow", with_pillow().getvalue(), timed(with_pillow))
    return contest


def rle_encoders(contest: Contest, file: bytes) -> Contest:
    """Both start from indices and a table that are already in memory."""
    image = Image.open(io.BytesIO(file))
    table = np.c_[np.reshape(image.getpalette(), (256, 3)), np.full(256, 255)].astype(np.uint8)
    indexed = np.r_[np.asarray(image).ravel(), table.ravel()]
    contest.admit_file("libbmp", *contest.in_c("encode_libbmp_rle", indexed))

    magick = ctypes.CDLL("libMagickWand-6.Q16.so.6")
    magick.NewMagickWand.restype = magick.MagickGetImageBlob.restype = c_void_p
    magick.MagickWandGenesis()
    wand, size, rle_compression = c_void_p(magick.NewMagickWand()), c_size_t(), 12
    magick.MagickReadImageBlob(wand, file, c_size_t(len(file)))
    magick.MagickSetImageFormat(wand, b"BMP3")
    magick.MagickSetCompression(wand, rle_compression)

    def with_magick() -> bytes:
        blob = magick.MagickGetImageBlob(wand, ctypes.byref(size))
        written = ctypes.string_at(blob, size.value)
        magick.MagickRelinquishMemory(c_void_p(blob))
        return written

    if with_magick()[30] != 1:
        sys.exit("ImageMagick did not write RLE8")
    contest.admit_file("ImageMagick", with_magick(), timed(with_magick))
    return contest
