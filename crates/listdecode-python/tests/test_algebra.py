import pytest

import listdecode as ld


def test_the_popov_form_is_the_same_for_any_basis():
    # The second row of the second basis is the sum of x times the first, and the second.
    basis = [[[0, 0, 1], [1]], [[2], [0, 1]]]
    assert ld.popov_form(13, [basis[0], [[2, 0, 0, 1], [0, 2]]]) == ld.popov_form(13, basis)
    assert sorted(ld.popov_form(13, basis)) == basis
    assert ld.popov_form(13, basis, shift=[0, 5]) != ld.popov_form(13, basis)
    with pytest.raises(ld.SolverError) as caught:
        ld.popov_form(13, [[[1]], []])
    assert caught.value.row == 1


def test_differential_equations():
    # f' = 2x, and f' = f.
    assert ld.solve_differential(13, [0, 11], [[], [1]], dimension=3) == ld.AffineSpace(
        [0, 0, 1], [[1, 0, 0]]
    )
    assert ld.solve_differential(13, [0, 11], [[], [1]], dimension=2) is None
    assert ld.solve_differential(13, [], [[12], [1]], precision=3).directions == [[1, 1, 7]]


def test_functional_equations():
    # f(2x) = 4 f(x).
    assert ld.solve_functional(13, 2, [], [[9], [1]], dimension=4).directions == [[0, 0, 1, 0]]
    with pytest.raises(ld.SolverError) as caught:
        ld.solve_functional(13, 12, [], [[9], [1]], precision=4)
    assert caught.value.order == 2
