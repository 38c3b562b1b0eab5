"""The mark of a test that would take scripts/test past three minutes."""
import os

import pytest

in_ci = pytest.mark.skipif(not os.environ.get("CI"), reason="slow; .ci/run sets CI")
