"""One row for each saturation model. A new model needs its row here, and then every test covers it."""

from collections.abc import Callable
from types import SimpleNamespace
from typing import NamedTuple

import numpy as np

from tests.equations import sp_forward


class Row(NamedTuple):
    conductivity: Callable  # 1/Rt from a rock and its saturation, written out without the product's code
    checks: tuple  # Sw of CHECK_ROCK at each of CHECK_EXPONENTS
    total_checks: tuple = ()  # and Swt, for a model on total porosity
    square_law: bool = False  # it takes m = n = 2 whatever it is told


def sand(r, sw):
    return r.phie**r.m * sw**r.n / (r.a * r.rw)


def indonesian(r, sw, shale):
    return (shale / r.rsh**0.5 + sand(r, 1) ** 0.5) ** 2 * sw**r.n


def with_cations(r, swt, excess):
    return r.phit**r.m / r.a * swt**r.n * (1 / r.rw + excess / swt)


def de_witte(r, sw):
    q = 1 - r.phid / r.phis
    water = sw * (1 - q)
    return r.phis**2 * water * (water + q) / (r.a * r.rw)


def juhasz(r, swt):
    return with_cations(r, swt, r.vsh * r.phit_shale / r.phit * (r.a / (r.rsh * r.phit_shale**r.m) - 1 / r.rw))


def thin_bed(r, sw):
    net = 1 - r.laminar_share
    between = SimpleNamespace(**vars(r) | {"phie": r.phie / net})
    vsh = (r.vsh - r.laminar_share) / net
    return net * indonesian(between, sw, vsh ** (1 - vsh / 2)) + r.laminar_share / r.rsh


ROWS = {
    "archie": Row(sand, (0.500000, 0.449636)),
    "poupon": Row(lambda r, sw: sand(r, sw) / (1 - r.vsh) + r.vsh / r.rsh, (0.265165, 0.259021)),
    "hossin": Row(lambda r, sw: sand(r, sw) + r.vsh**2 / (r.clay_resistivity_ratio * r.rsh), (0.390312, 0.362520)),
    "simandoux": Row(lambda r, sw: sand(r, sw) + r.vsh * sw / r.rsh, (0.427942, 0.397176)),
    "modified_simandoux": Row(lambda r, sw: sand(r, sw) / (1 - r.vsh) + r.vsh * sw / r.rsh, (0.378365, 0.355685)),
    "total_shale": Row(
        lambda r, sw: (r.phie * sw) ** 2 / (r.a * r.rw * (1 - r.vsh)) + r.vsh * sw / r.rsh,
        (0.378365, 0.345130),
        square_law=True,
    ),
    "indonesia": Row(lambda r, sw: indonesian(r, sw, r.vsh ** (1 - r.vsh / 2)), (0.404846, 0.387229)),
    "indonesia_simple": Row(lambda r, sw: indonesian(r, sw, r.vsh), (0.417487, 0.395891)),
    "fertl": Row(
        lambda r, sw: r.phie * sw * (r.phie * sw + r.fertl_alpha * r.vsh) / (r.a * r.rw),
        (0.367595, 0.320105),
        square_law=True,
    ),
    "de_witte": Row(de_witte, (0.307742, 0.265857), square_law=True),
    "kamel_mabrouk": Row(lambda r, sw: r.phi_raiga**r.m * sw**r.n / (r.a * r.rw), (0.489487, 0.442016)),
    "waxman_smits": Row(lambda r, swt: with_cations(r, swt, r.b * r.qv), (0.342388, 0.306970), (0.415456, 0.383973)),
    "juhasz": Row(juhasz, (0.289963, 0.312329), (0.368856, 0.388737)),
    "dual_water": Row(
        lambda r, swt: with_cations(r, swt, (1 - r.phie / r.phit) * (1 / r.rwb - 1 / r.rw)),
        (0.424067, 0.378262),
        (0.488060, 0.447344),
    ),
    "ipek_bassiouni": Row(sp_forward.rock_conductivity, ()),  # its check values need SP: test_sp_inversion.py
    "thin_bed": Row(thin_bed, (0.265165, 0.263927)),  # Poupon's at m = 2, since all its shale is in laminae
}

CHECK_EXPONENTS = ({"a": 1, "m": 2, "n": 2}, {"a": 0.81, "m": 1.85, "n": 2.3})
CHECK_ROCK = {
    **{"rt": 5, "rw": 0.05, "rsh": 2, "phie": 0.2, "vsh": 0.25, "phit_shale": 0.1, "phit": 0.225},
    **{"b": 4, "qv": 0.3, "rwb": 0.2, "fertl_alpha": 0.25, "clay_resistivity_ratio": 0.4},
    **{"laminar_share": 0.25, "phis": 0.3, "phid": 0.22, "phi_raiga": 1 - (55.5 / 80) ** (1 / 1.6)},
}
RANGES = {
    **{"sw": (0.2, 0.98), "phie": (0.08, 0.3), "vsh": (0.02, 0.5), "phit_shale": (0.05, 0.2), "rsh": (1, 8)},
    **{"rw": (0.03, 0.12), "rmf": (0.35, 1.2), "rwb": (0.02, 0.3), "temperature": (60, 120)},
    **{"a": (0.6, 1.4), "m": (1.5, 2.4), "n": (1.3, 3), "mf": (1.8, 2.1), "mc": (1.8, 2.2)},
    **{"b": (4, 16), "qv": (0.08, 0.25), "fertl_alpha": (0.15, 0.36), "clay_resistivity_ratio": (0.3, 1)},
    **{"phis": (0.3, 0.38), "phid": (0.15, 0.3), "phi_raiga": (0.1, 0.3), "membrane_efficiency": (0.85, 1)},
}


def random_rock(rows=200, **fixed):
    """Seeded samples with a planted ``sw``, the same hydrocarbon as ``swt``, and the SP that goes with them."""
    random = np.random.default_rng(1942)
    rock = SimpleNamespace(**({name: random.uniform(*limits, rows) for name, limits in RANGES.items()} | fixed))
    rock.phit = rock.phie + rock.vsh * rock.phit_shale
    rock.laminar_share = 0.6 * rock.vsh
    rock.swt = on_total_porosity(rock, rock.sw)
    rock.sp = sp_forward.spontaneous_potential(rock, rock.swt)
    return rock


def on_total_porosity(rock, sw):
    return 1 - (1 - sw) * rock.phie / rock.phit
