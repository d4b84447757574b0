"""All of a platform's inputs, which travel together."""

from dataclasses import KW_ONLY, dataclass, replace

from xlmarine.cases import verdict_only
from xlmarine.errors import OutOfRange
from xlmarine.quantities import show
from xlmarine.tlp.inputs import Platform, Sections, Site, Tendons, Thrusts, Turbine
from xlmarine.validity import Exceptions, TakenDoubts


@dataclass(frozen=True)
class Case:
    platform: Platform
    tendons: Tendons
    turbine: Turbine
    site: Site
    thrust_table: Thrusts = None
    _: KW_ONLY
    tower_sections: Sections = None
    exceptions: Exceptions = verdict_only()
    taken_doubts: TakenDoubts = verdict_only()

    def at_level(self, level: float) -> "Case":
        """With the water so much higher. The tendons hold the platform where it is."""
        platform, site = self.platform, self.site
        if not level:
            return self
        if -level > platform.draught - max(platform.leg_height, 0.1):
            raise OutOfRange(
                f"low_water is {show(-level, 'm')} and draught is {show(platform.draught, 'm')}, which bares the"
                f" {'legs' if platform.leg_height else 'keel'}",
                "low_water",
            )
        centre = None if platform.platform_cg is None else platform.platform_cg - level
        return replace(
            self,
            platform=replace(platform, draught=platform.draught + level, platform_cg=centre),
            site=replace(site, water_depth=site.water_depth + level),
        )
