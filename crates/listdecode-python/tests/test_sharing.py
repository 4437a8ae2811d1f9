import pytest

from listdecode import Field, Sharing, SharingError


@pytest.mark.parametrize(
    ("field", "secret", "lie"),
    [
        ("bls12-381", 2**250, -1),
        (257, [1, 2, 3], 5),
        (Field(2, 0x11B), b"a key", b"a lie"),
        (257, 9, "?"),
    ],
)
def test_a_secret_returns_in_its_own_form(field, secret, lie):
    sharing = Sharing(field, 3, parties=8, liars=2)
    shares = sharing.deal(secret)
    assert shares != sharing.deal(secret)
    shares[1], shares[4] = lie, None
    found = sharing.reconstruct(shares)
    assert (found.secret, found.cheaters) == (secret, [1])
    assert repr(found) == "Recovered(cheaters=[1], liars=2)"
    assert sharing.open(shares[:4]) is None
    assert sharing.open(dict(enumerate(shares))) == found
    assert sharing.reconstruct_by_point(
        dict(zip(sharing.points, shares, strict=True))
    ).cheaters == [2]


def test_coefficients_and_refusals():
    sharing = Sharing(257, 2, points=[5, 9, 20, 31], coefficients=True, at=1, liars="fewest")
    found = sharing.reconstruct([sharing.field.evaluate([3, 4], point) for point in sharing.points])
    assert (found.secret, found.coefficients) == (7, [3, 4])
    with pytest.raises(SharingError) as caught:
        Sharing(257, 2, parties=4, liars=1).reconstruct([1, 5, 2, 100])
    assert (caught.value.kind, caught.value.liars) == ("Inconsistent", 1)
