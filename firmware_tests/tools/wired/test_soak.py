"""A short run of the soak benchmark, in virtual time."""

from soak import Soak
from virtual_time import virtual


@virtual
async def test_random_faults_on_every_driver_give_no_unsafe_output(tmp_path):
    soak = Soak(tmp_path, seed=2, between_faults=1)
    await soak.run(10)
    assert soak.faults.total() >= 3 and soak.clearings >= 5
    assert soak.unsafe == [] and soak.recovered, soak.left
    for rig, points in soak.signals["EH"], soak.signals["DN"]:
        rig.terminals.set(next(iter(points)), True)
    assert len(soak.unsafe) == 1, "the judge should see a conflict when there is one"
