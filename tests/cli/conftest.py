"""Starting OpenBLAS's threads takes most of a short run, so the tests start none."""
import os

os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
