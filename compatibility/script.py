"""A user's script, written against release 1.0.0 and frozen: if it fails, mend Legato.

    script.py COMMAND...

It uses each released option, JSON key and exit code of the legato command, but --master, which the tests of Spark cover.
"""
import csv
import json
import subprocess
import sys
import tempfile
from pathlib import Path

NUMBER = (int, float)
SECONDS = {"setup": NUMBER, "solve": NUMBER, "total": NUMBER}
SHARED_KEYS = {
    "converged": bool, "stop": str, "iterations": int, "residual": NUMBER, "method": str, "preconditioner": str,
    "seconds": dict, "warnings": list,
}
SOLVE_KEYS = SHARED_KEYS | {
    "degree": list, "unknowns": int, "transform": str, "kernels": str, "kernels_reason": str, "resolved": bool,
    "estimated_error": NUMBER, "error": (*NUMBER, type(None)), "values": list, "integral": NUMBER,
}
SPARSE_KEYS = SHARED_KEYS | {"rows": int, "nonzeros": int, "shift": NUMBER}

FILES = {
    # u = x(1 - x) y(1 - y) / k.
    "plate.toml": """domain = [[0, 1], [0, 1]]
beta = "k"
f = "2*q*(x*(1 - x) + y*(1 - y))"
exact = "q*x*(1 - x)*y*(1 - y)/k"
[parameters]
k = 1
q = 1
""",
    "wavy.toml": 'domain = [[-1, 1], [-1, 1]]\nbeta = "2 + sin(9*x*y)"\nf = 1\n',
    "cases.csv": "name,k\nsoft,1\nstiff,4\n",
    "bad-cases.csv": "k\n1\n-1\n",
    "a.mtx": "%%MatrixMarket matrix coordinate real symmetric\n3 3 5\n1 1 2\n2 1 -1\n2 2 2\n3 2 -1\n3 3 2\n",
    "b.mtx": "%%MatrixMarket matrix array real general\n3 1\n0\n0\n4\n",  # x = (1, 2, 3).
}


def legato(words: str, code: int = 0) -> str:
    done = subprocess.run(sys.argv[1:] + words.split(), cwd=folder, capture_output=True, text=True, timeout=300)
    assert done.returncode == code, f"legato {words} gave exit code {done.returncode}, not {code}: {done.stderr}"
    assert code != 2 or done.stderr, f"legato {words} gave no message"
    return done.stdout


def report(words: str, keys: dict, code: int = 0, **expected: object) -> dict:
    found = json.loads(legato(words + " --json", code))
    for part, kinds in (found, keys), (found["seconds"], SECONDS):
        for key, kind in kinds.items():
            assert key in part and isinstance(part[key], kind), f"legato {words} lost or changed {key}: {found}"
    for key, value in expected.items():
        assert found[key] == value, f"legato {words} gave {key} = {found[key]}, not {value}"
    return found


def near(expected: float, actual: float | str) -> None:
    assert abs(float(actual) - expected) < 1e-8, f"{actual} is not {expected}"


def rows(name: str) -> list[list[str]]:
    with open(folder / name, newline="") as file:
        return list(csv.reader(file))


def solve() -> None:
    found = report(
        "solve plate.toml --set k=2 --at 0.5,1/2 --at 0,0 --fluxes --degree auto --accuracy 1e-9 --tolerance 1e-13"
        " --max-iterations 99 --threads 2 --repeat 2 --output u.npy --output u.csv --output u.vti --grid 3,5"
        " --plot u.png --plot-convergence decay.png",
        SOLVE_KEYS, converged=True, resolved=True, method="cg")
    near(1 / 32, found["values"][0])
    near(0, found["values"][1])
    near(1 / 72, found["integral"])
    near(0, found["error"])
    for face in "xmin", "xmax", "ymin", "ymax":
        near(1 / 6, found["fluxes"][face])
    assert rows("u.csv")[0] == ["x", "y", "value"] and len(rows("u.csv")) == 16
    near(1 / 32, rows("u.csv")[8][2])
    for name, mark in ("u.npy", b"NUMPY"), ("u.vti", b"ImageData"), ("u.png", b"PNG"), ("decay.png", b"PNG"):
        assert mark in (folder / name).read_bytes()[:200], name

    for name, transform, more in (
        ("reciprocal", "dense", ""), ("separable", "fast", ""), ("constant", "dense", ""), ("none", "dense", ""),
        ("ilu", "dense", "--beta-degree 2 --alpha-degree 0"),
    ):
        found = report(
            f"solve plate.toml --degree 6,4 --at 0.5,0.5 --preconditioner {name} --transform {transform} {more}",
            SOLVE_KEYS, degree=[6, 4], unknowns=15, preconditioner=name, transform=transform)
        near(1 / 16, found["values"][0])
    report("solve wavy.toml --degree 6 --preconditioner auto --transform auto", SOLVE_KEYS, resolved=False, error=None)
    report("solve wavy.toml --degree 20 --max-iterations 1", SOLVE_KEYS, 3, converged=False, stop="iteration-limit")
    legato("solve plate.toml --set k=-1", 2)
    legato("solve missing.toml", 2)


def sparse() -> None:
    report(
        "sparse a.mtx --rhs b.mtx --output x.mtx --method auto --preconditioner auto --ordering rcm --tolerance 1e-12"
        " --threads 2 --repeat 2", SPARSE_KEYS, converged=True, stop="tolerance", rows=3, nonzeros=7)
    for expected, actual in zip((1, 2, 3), (folder / "x.mtx").read_text().split()[-3:], strict=True):
        near(expected, actual)
    for method, name in ("cg", "ic0"), ("cg", "mic0"), ("minres", "jacobi"), ("gmres", "ilu0"), ("bicgstab", "none"):
        report(
            f"sparse a.mtx --method {method} --preconditioner {name} --restart 5 --ordering natural",
            SPARSE_KEYS, converged=True, method=method, preconditioner=name)
    report(
        "sparse a.mtx --rhs b.mtx --method cg --preconditioner none --max-iterations 1",
        SPARSE_KEYS, 3, converged=False, stop="iteration-limit")
    legato("sparse plate.toml", 2)


def sweep() -> None:
    legato(
        "sweep plate.toml --cases cases.csv --output r.csv --at 0.5,0.5 --set q=2 --resume --threads 2 --degree 4"
        " --accuracy 1e-6 --tolerance 1e-12 --max-iterations 99 --preconditioner ilu --beta-degree 2 --alpha-degree 0"
        " --transform dense")
    heading, soft, stiff = rows("r.csv")
    assert heading == ["name", "k", "status", "iterations", "residual", "integral", "u1"], heading
    assert (soft[0], soft[2], stiff[0], stiff[2]) == ("soft", "ok", "stiff", "ok")
    near(1 / 18, soft[5])
    near(1 / 32, stiff[6])
    legato("sweep plate.toml --cases bad-cases.csv --output r.csv", 3)
    assert [row[1] == "ok" for row in rows("r.csv")[1:]] == [True, False]
    legato("sweep plate.toml --cases missing.csv --output r.csv", 2)
    assert "--master" in legato("sweep --help")


with tempfile.TemporaryDirectory() as scratch:
    folder = Path(scratch)
    for file_name, text in FILES.items():
        (folder / file_name).write_text(text)
    solve()
    sparse()
    sweep()
    assert legato("--version").startswith("legato ") and legato("-V") and legato("-h")
    legato("--no-such-option", 2)
print("The script of 1.0.0 works.")
