"""Stand-ins for other libraries' arrays, with the traits that mislead a reader."""

import numpy as np


class Cells:
    """As in PyTorch, iterating gives more such arrays, which hash by identity."""

    def __init__(self, values, dtype=None):
        self._array = np.array(values, dtype)
        self.ndim, self.shape = self._array.ndim, self._array.shape

    def __len__(self):
        return len(self._array)

    def __iter__(self):
        return map(type(self), self._array)


class Tensor(Cells):
    def __array__(self, dtype=None, copy=None):
        return self._array.astype(dtype or self._array.dtype, copy=False)


class Capsule(Cells):
    """It speaks DLPack alone."""

    def __dlpack__(self, **options):
        return self._array.__dlpack__(**options)

    def __dlpack_device__(self):
        return self._array.__dlpack_device__()


class Gradient(Cells):
    """It must be detached first."""

    def __array__(self, dtype=None, copy=None):
        raise RuntimeError("it requires grad")

    def detach(self):
        return self

    def cpu(self):
        return Tensor(self._array)


class Opaque(Cells):
    def __array__(self, dtype=None, copy=None):
        raise RuntimeError("it is on another device")
