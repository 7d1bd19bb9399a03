import pytest

import dikin


@pytest.fixture
def workshop():
    """Optimum 1050 at (10, 15), with the duals (22.5, 2.5)."""
    return dikin.Model([30, 50], [[1, 2], [3, 2]], row_upper=[40, 60], sense="maximize")
