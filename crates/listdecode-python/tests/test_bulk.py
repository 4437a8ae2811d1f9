import mmap
import pickle
import subprocess
import sys
from array import array

import numpy
import pytest

from listdecode import BulkCodec, BulkError, Code, Field

DVB = BulkCodec("dvb")
DATA = numpy.random.default_rng(1).integers(0, 256, (40, 188), numpy.uint8)
SENT = DVB.encode(DATA)


def inside_a_wider_array(frames):
    wide = numpy.zeros((40, 300), numpy.uint8)
    wide[:, 5:209] = frames
    return wide[:, 5:209]


def unaligned(frames):
    return numpy.frombuffer(bytearray(1) + frames.astype("u2").tobytes(), "u2", offset=1).reshape(
        40, 204
    )


@pytest.mark.parametrize(
    "lay_out",
    [
        numpy.copy,
        numpy.asfortranarray,
        inside_a_wider_array,
        unaligned,
        lambda frames: frames[::-1].copy()[::-1],
        lambda frames: frames.reshape(4, 10, 204),
        *[lambda frames, dtype=dtype: frames.astype(dtype) for dtype in ["i1", ">u2", "i4", "i8"]],
    ],
)
def test_arrays_are_corrected_in_place_however_they_lie(lay_out):
    damaged = SENT.copy()
    damaged[:, 3:11] ^= 1
    damaged[7, 11] ^= 1
    frames = lay_out(damaged.copy())
    corrections = DVB.correct(frames, positions=True)
    assert corrections.counts == [8] * 7 + [None] + [8] * 32 and corrections.failed == [7]
    assert corrections.positions[1] == list(range(207, 215)) and corrections.positions[7] is None
    expected = numpy.concatenate([SENT[:7], damaged[7:8], SENT[8:]])
    assert (frames == lay_out(expected)).all()
    assert numpy.array_equal(DVB.data(frames), frames[..., :188])


def test_other_buffers():
    sent = DVB.encode(DATA.tobytes())
    assert sent == bytearray(SENT) and DVB.encode(b"") == b""
    data, corrections = DVB.decode(bytes(16) + bytes(sent[16:]), erasures=range(16))
    assert (data, corrections.counts) == (DATA.tobytes(), [0] * 40)
    with mmap.mmap(-1, len(sent)) as memory:
        memory[5:] = sent[5:]
        DVB.correct(memory)
        assert memory[:] == sent
    wide = BulkCodec(Code.cyclic(Field(2, 0x409), blocks=544, dimension=514, alpha=2, first_root=0))
    frames = wide.encode(array("H", range(1000)))
    frames[3] = 1023
    assert wide.decode(frames)[0] == array("H", range(1000))


def test_masks_parity_and_soft_decisions():
    frames = SENT.copy()
    frames[:, 188:] = 0
    assert (
        DVB.correct(frames.copy(), erasures=numpy.tile(numpy.arange(204) >= 188, (40, 1))).failed
        == []
    )
    DVB.fill_parity(frames)
    assert (frames == SENT).all()
    ratios = 8.0 - 16.0 * numpy.unpackbits(SENT)
    ratios[::136] *= -0.1
    frames, corrections = DVB.correct_soft(ratios)
    assert (frames == SENT.ravel()).all() and corrections.counts == [12] * 40


@pytest.mark.parametrize("code", ["ccsds", "bch-4200-t8", Code.standard("dvb")])
def test_settings_survive_a_pickle(code):
    codec = BulkCodec(code, depth=2, shorten=3, lowest_first=True, reserve=2)
    copy, data = pickle.loads(pickle.dumps(codec)), DATA.tobytes()[: codec.data_len]
    assert (repr(copy), copy.errors, copy.encode(data)) == (
        repr(codec),
        codec.errors,
        codec.encode(data),
    )


def test_refusals():
    with pytest.raises(TypeError, match="read-only"):
        DVB.correct(bytes(204))
    with pytest.raises(TypeError, match="integers"):
        DVB.correct(numpy.zeros(204))
    with pytest.raises(ValueError, match="a row has 100"):
        DVB.correct(numpy.zeros((2, 100), numpy.uint8))
    with pytest.raises(BulkError) as caught:
        DVB.encode(numpy.array([1, 256]))
    assert (caught.value.index, caught.value.value) == (1, 256)


def test_numpy_is_optional():
    program = "import sys, listdecode; listdecode.BulkCodec('dvb').encode(memoryview(b'a')); print(sys.modules)"
    assert "numpy" not in subprocess.check_output([sys.executable, "-c", program], text=True)
