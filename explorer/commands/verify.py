"""Check an oracle against plain search on random failures, or check a tree decomposition."""

from argparse import ArgumentParser, Namespace

from explorer.commands.shared import add_file, open_file, print_json, progress_bar
from vfco_engine.catalogue import ORACLES
from vfco_engine.experiments.verification import verify_oracle
from vfco_engine.graph import counted
from vfco_engine.steps import listed


def configure(parser: ArgumentParser) -> None:
    add_file(parser)
    parser.add_argument(
        "--oracle", choices=ORACLES, default="prediction", help="default: prediction"
    )
    parser.add_argument("--trials", type=int, default=100, help="failure sets to try; default: 100")
    parser.add_argument("--seed", type=int, default=0, help="default: 0")
    parser.add_argument(
        "-k",
        "--max-failures",
        "--k",
        type=int,
        metavar="K",
        help="the most failures, or errors, at once",
    )
    parser.add_argument("--decomposition", metavar="X.td", help="check this PACE file instead")
    parser.add_argument(
        "-q", "--q", type=int, help="with --decomposition: test (Q, K)-unbreakability"
    )
    parser.add_argument("--json", action="store_true", help="print JSON")
    parser.epilog = "The exit status is 1 if a check fails."


def main(arguments: Namespace) -> int:
    graph = open_file(arguments).graph
    if arguments.decomposition:
        from explorer.commands.decomposition import run

        return run(
            graph, arguments.decomposition, arguments.max_failures, arguments.q, arguments.json
        )
    with progress_bar() as progress:
        mismatches = verify_oracle(
            arguments.oracle,
            graph,
            arguments.max_failures,
            arguments.trials,
            arguments.seed,
            progress,
        )
    if arguments.json:
        found = [
            {"failed": list(failed), "check": check.name, "detail": check.detail}
            for failed, check in mismatches
        ]
        print_json(
            {
                "ok": not found,
                "oracle": arguments.oracle,
                "trials": arguments.trials,
                "mismatches": found,
            }
        )
    elif mismatches:
        for failed, check in mismatches:
            print(f"FAILED with {listed(failed, 20)} down: {check.name}. {check.detail}")
    else:
        tried = counted(arguments.trials, "random failure set")
        print(f"The {arguments.oracle} oracle agrees with plain search on {tried}.")
    return 1 if mismatches else 0
