import sympy as sp

import orbitproof as op


def test_a_run_shows_itself_and_names_stay_text():
    odd, v = sp.Symbol(r"<b>$\nope$"), sp.Symbol("v")
    run = op.integrate(op.System({odd: v, v: -odd}), (0, 2), [1, 0], events=odd, dense_output=True)
    shown = run._repr_html_()
    assert "&lt;b&gt;" in shown
    assert "<img" in shown
    assert "(finished)" in str(run)
    assert "and 1 event\n" in str(run)
    assert "v = -0.90929742682568" in str(run)
