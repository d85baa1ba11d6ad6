"""Times whole runs of ewsa commands from a cold start, and prints their rates and values.

Usage: whole_runs.py SECONDS FUNCTION,... DxWOLVES,... 'COMMAND AND FLAGS'...
A command is a launcher and flags of its own, such as './ewsa --backend simd --threads 1'.
"""
import json
import shlex
import subprocess
import sys

Z = "(x[i] - 3*sin(i))"
NEXT_Z = "(x[i+1] - 3*sin(i+1))"
FUNCTIONS = {
    "rastrigin": f"sum(i=1..d, {Z}^2 - 10*cos(2*pi*{Z}) + 10)",
    "rosenbrock": f"sum(i=1..d-1, 100*(({Z} + 1)^2 - {NEXT_Z} - 1)^2 + {Z}^2)",
    "ackley": f"20 - 20*exp(-0.2*sqrt(sum(i=1..d, {Z}^2)/d))"
    f" + (e - exp(sum(i=1..d, cos(2*pi*{Z}))/d))",
    "chain": f"sum(i=1..d-1, let y = {Z} + 0.7*{NEXT_Z} in y^2 - 10*cos(2*pi*y) + 10)",
    "ridge": f"sum(i=1..d, abs({Z})) + 10*abs(sum(i=1..d, {Z}))",
}


def cell(command, formula, d, wolves, seconds):
    launcher, *flags = shlex.split(command)
    words = [launcher, "minimize", "--formula", formula, "--dim", d, "--bounds", "-5:5"]
    words += ["--wolves", wolves, "--max-time", seconds + "s", "--seed", "1", "--json", *flags]
    result = json.loads(subprocess.run(words, check=True, stdout=subprocess.PIPE).stdout)
    rate = result["evaluations"] / result["seconds"] / 1e6
    return f"{rate:.3g} M/s, {result['value']:.3g} ({result['backend']})"


def main(seconds, functions, sizes, *commands):
    print("| function | d | wolves | " + " | ".join(commands) + " |")
    print("| --- " * (len(commands) + 3) + "|")
    for name in functions.split(","):
        for size in sizes.split(","):
            d, wolves = size.split("x")
            cells = [cell(command, FUNCTIONS[name], d, wolves, seconds) for command in commands]
            print("| " + " | ".join([name, d, wolves, *cells]) + " |", flush=True)


if __name__ == "__main__":
    if len(sys.argv) < 5:
        sys.exit(__doc__)
    main(*sys.argv[1:])
