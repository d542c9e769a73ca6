"""The Python example, against Pillow."""

from pathlib import Path
from unittest import TestCase, main

import numpy as np
from bmp_numpy import BmpError, load, save
from numpy.testing import assert_array_equal
from PIL import Image


def noise(*shape, dtype=np.uint8):
    return np.random.default_rng(1).integers(0, np.iinfo(dtype).max, shape, dtype)


class Arrays(TestCase):
    def test_pillow_reads_what_is_saved(self):
        for array in noise(3, 5), noise(3, 5, 3), noise(3, 5, 4), noise(6, 5, 3)[::-2, :, ::-1]:
            save("out.bmp", array)
            assert_array_equal(np.array(Image.open("out.bmp")), array, strict=True)

    def test_what_pillow_saves_is_loaded(self):
        for array in noise(3, 5), noise(3, 5, 3):
            Image.fromarray(array).save("in.bmp")
            for source in "in.bmp", Path("in.bmp"), Path("in.bmp").read_bytes():
                assert_array_equal(load(source), array, strict=True)

    def test_deep_grey_keeps_every_bit(self):
        array = noise(3, 5, dtype=np.uint16)
        save("deep.bmp", array)
        assert_array_equal(load("deep.bmp"), array, strict=True)

    def test_failures_say_why_and_harm_no_file(self):
        self.assertRaisesRegex(BmpError, "GIF", load, b"GIF89a" + bytes(60))
        self.assertRaises(BmpError, load, "missing.bmp")
        self.assertRaises(BmpError, load, b"")
        Path("old.bmp").write_text("old")
        self.assertRaises(BmpError, save, "old.bmp", noise(0, 5))
        self.assertRaises(ValueError, save, "old.bmp\0.new", noise(3, 5))
        for array in noise(5), noise(3, 5, 2), np.zeros((3, 5)), noise(3, 5).astype(">u2"):
            self.assertRaises(ValueError, save, "old.bmp", array)
        self.assertEqual(Path("old.bmp").read_text(), "old")


if __name__ == "__main__":
    main()
