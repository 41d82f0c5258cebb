"""How often a planted error is caught and repaired, and a true claim in another form is upheld."""

import sys
import time
from collections import Counter, defaultdict

from planted import cases
from timing import print_table

from orbitproof.claims.files import claims_from


def main() -> None:
    tallies: dict[tuple[str, str], Counter[str]] = defaultdict(Counter)
    wrong = 0
    for case in cases():
        (claim,) = claims_from(case.document)
        start = time.process_time()
        judgement = claim.judge()
        seconds = time.process_time() - start
        verdict, is_true = judgement.verdict, case.change == "rewrite"
        if verdict.holds != is_true:
            print(f"{verdict}: {case.change}: {case.formula}: {judgement.summary}", file=sys.stderr)
            wrong += verdict != "undecided"
        groups = [case.kind, "all"] if is_true else [case.kind, case.change, "all"]
        for group in groups:
            tally = tallies["true" if is_true else "false", group]
            tally.update(
                ["claims", verdict.value], seconds=seconds, repaired=bool(judgement.repair)
            )
    columns = ("claims", "proved", "confirmed", "refuted", "undecided", "repaired")
    print_table(
        ("Claims", "Group", "Count", *(name.title() for name in columns[1:]), "Seconds each"),
        (
            (*key, *(int(tally[name]) for name in columns), tally["seconds"] / tally["claims"])
            for key, tally in sorted(tallies.items())
        ),
    )
    if wrong:
        sys.exit(f"{wrong} wrong verdicts")


if __name__ == "__main__":
    main()
