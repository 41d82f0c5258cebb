from hypothesis import given
from hypothesis import strategies as st

from orbitproof.numeric.sweep.tiles import LARGEST, Tiler

SIZE = 3000


@given(
    st.lists(st.builds(range, st.integers(0, SIZE), st.integers(0, SIZE)).filter(len), max_size=4),
    st.integers(1, 50),
    st.floats(0, 100),
)
def test_every_member_still_to_do_is_handed_out_once(done, workers, seconds):
    tiler, members = Tiler(SIZE, done), []
    while tiler.left:
        tile = tiler.take(workers)
        members += tile
        tiler.learn(tile, seconds)
    assert members == sorted(set(range(SIZE)).difference(*done))


def test_tiles_follow_the_cost_of_their_members():
    tiler = Tiler(10**7, [])
    for seconds_each, expected in ((0, LARGEST), (2**-8, 256), (2**-11, 2048)):
        for _ in range(4):
            tile = tiler.take(2)
            tiler.learn(tile, seconds_each * len(tile))
        assert len(tile) == expected


def test_a_costly_band_after_cheap_members_is_shared():
    tiler, band, parts = Tiler(100_000, []), range(20_000, 35_000), 0
    while tiler.left:
        tile = tiler.take(2)
        tiler.learn(tile, 0)
        parts += tile.start in band
    assert parts >= 2


def test_cheap_members_make_few_tiles():
    tiler, tiles = Tiler(100_000, []), 0
    while tiler.left:
        tiler.learn(tiler.take(2), 1e-4)
        tiles += 1
    assert tiles < 25


def test_a_few_members_are_shared_among_the_workers():
    assert len(Tiler(16, []).take(4)) == 4
