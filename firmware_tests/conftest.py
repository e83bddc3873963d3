import gc

# These mostly wait on real time. Left to the end, they would keep the run going with the cores idle.
_WAITING = ("test_rack.py", "wired/test_run.py", "test_evening.py", "test_learning.py", "club/test_link.py")


def pytest_collection_modifyitems(items):
    items.sort(key=lambda item: not item.path.as_posix().endswith(_WAITING))


def pytest_collection_finish():
    """Thousands of tests and their cached railroads would otherwise be walked at every full collection."""
    gc.freeze()
    gc.set_threshold(50_000, 20, 100)
