# test_scenarios.py runs them, so that none is missed where the pytest plug-in is not installed.
collect_ignore_glob = ["*.yaml"]
