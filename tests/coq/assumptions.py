"""Usage: assumptions.py PROOFS

Checks that the compiled proofs in the folder PROOFS assume nothing but the axioms that
proofs/axioms.txt names. First it shows that the check can fail, on false proofs of its own.
"""
import re
import subprocess
import sys
import tempfile
from pathlib import Path

AXIOMS = Path(__file__).resolve().parents[2] / "proofs" / "axioms.txt"

# Each proof of False, after the name for which it must be refused.
FALSE_PROOFS = {
    "Coq.Compat.AdmitAxiom.proof_admitted":
        "Require Coq.Compat.AdmitAxiom. Definition wrong : False := AdmitAxiom.proof_admitted.",
    "Tridinv.Wrong.admitted": "Lemma admitted : False. Admitted.",
    "Tridinv.Wrong.classic": "Axiom classic : False.",  # an allowed name, in another module
    "Tridinv.Wrong.endless":
        "Unset Guard Checking. Fixpoint endless (n : nat) : False := endless n.",
}


def allowed_axioms():
    allowed, module = set(), None
    for line in AXIOMS.read_text().splitlines():
        if line.startswith(" "):
            allowed.update(f"{module}.{name}" for name in line.split())
        elif not line.startswith("#"):
            module = line
    return allowed


def assumptions(folder):
    """coqchk checks the files again with the kernel alone, and lists every axiom, admitted proof
    and definition that was exempt from a check, whether a theorem uses it or not."""
    command = ["coqchk", "-silent", "-o", "-R", ".", "Tridinv"]
    for path in sorted(Path(folder).rglob("*.vo")):
        command += ["-norec", path.relative_to(folder)]
    done = subprocess.run(command, cwd=folder, stdout=subprocess.PIPE, stderr=subprocess.STDOUT,
                          text=True)
    if done.returncode != 0 or "* Axioms:" not in done.stdout:
        sys.exit(f"coqchk failed:\n{done.stdout}")
    return set(re.findall(r"^ +(\S+)", done.stdout, re.MULTILINE))


def refused(folder):
    return sorted(assumptions(folder) - allowed_axioms())


def check_that_false_proofs_are_refused():
    for name, proof in FALSE_PROOFS.items():
        with tempfile.TemporaryDirectory() as folder:
            Path(folder, "Wrong.v").write_text(proof + "\n")
            subprocess.run(["coqc", "-R", ".", "Tridinv", "Wrong.v"], cwd=folder, check=True)
            if refused(folder) != [name]:
                sys.exit(f"the check of the axioms does not refuse {name}, and it alone")
    print(f"The check of the axioms refuses {len(FALSE_PROOFS)} false proofs, as it should.")


def main(proofs):
    check_that_false_proofs_are_refused()
    names = refused(proofs)
    if names:
        sys.exit("\n    ".join(["admitted, assumed or not checked:", *names]))


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    main(sys.argv[1])
