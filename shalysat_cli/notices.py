"""Notices: what was repaired, assumed or left out, as data for the caller to show."""

import enum
from collections.abc import Collection, Sequence
from dataclasses import dataclass

_MOST_NAMED = 5


class Severity(enum.StrEnum):
    """A major notice could change the answer. A minor one records what was done."""

    MAJOR = "major"
    MINOR = "minor"


class Kind(enum.StrEnum):
    """Every kind of notice, major unless it is marked. Users' programs read the values, so they never change."""

    severity: Severity

    def __new__(cls, value: str, severity: Severity = Severity.MAJOR) -> "Kind":
        member = str.__new__(cls, value)
        member._value_, member.severity = value, severity
        return member

    def __repr__(self) -> str:
        return repr(self.value)

    ALONG_HOLE = "along hole"
    ANOTHER_RUN = "another run"
    ARRAY_CHANNEL = "array channel"
    ASSUMED = "assumed"
    AUTO_DETAIL = "auto detail", Severity.MINOR
    AUTO_VALUE = "auto value"
    BASE_CASE_OUTSIDE_DRAWS = "base case outside draws"
    BHT_DEPTH = "BHT depth"
    CLAY_FOR_SHALE = "clay for shale"
    COLUMNS_ASSUMED = "columns assumed"
    COMMAS_AS_DECIMAL_POINTS = "commas as decimal points"
    COMMAS_AS_THOUSANDS_SEPARATORS = "commas as thousands separators"
    CONDUCTIVITY = "conductivity"
    CORE_BASIS = "core basis"
    CORE_COLUMN_CHOSEN = "core column chosen"
    CORE_DEPTH_UNIT = "core depth unit"
    CORE_NOT_USED = "core not used"
    CORE_OF_ANOTHER_WELL = "core of another well"
    CORE_UNIT = "core unit"
    CORE_VALUE_LEFT_OUT = "core value left out"
    CROSSED_ENDPOINTS = "crossed endpoints"
    CURVE_COUNT = "curve count"
    CURVE_ORDER = "curve order"
    CURVE_SKIPPED = "curve passed over"
    CURVE_RECOGNISED_BY_LIKENESS = "curve recognised by likeness"
    CURVE_WITHOUT_A_ROLE = "curve without a role"
    DATA_END_BEFORE_STOP = "data end before STOP"
    DEFAULT_SPREADS = "default spreads"
    DENSITY_POROSITY_AS_LOGGED = "density porosity as logged"
    DEPTH_GAP = "depth gap"
    DEPTH_OUT_OF_PLACE = "depth out of place"
    DEPTH_REPEATS = "depth repeats"
    DEPTH_TURNS_BACK = "depth turns back"
    DEPTH_UNITS_DISAGREE = "depth units disagree"
    DEPTH_UNIT_UNKNOWN = "depth unit unknown"
    DOUBTFUL_PAY = "doubtful pay"
    DRAWS_CUT = "draws cut"
    DUPLICATE_MNEMONIC = "duplicate mnemonic"
    EARLIER_OUTPUTS = "earlier outputs"
    EARLIER_RUN = "earlier run"
    FEWER_TRIALS = "fewer trials"
    FEW_TRIALS = "few trials"
    FILES_OF_ONE_WELL = "files of one well"
    FORMULA_OUT_OF_RANGE = "formula out of range"
    FRAME_CHOSEN = "frame chosen"
    FREE_TEXT_IN_THE_HEADER = "free text in the header", Severity.MINOR
    GAMMA_RAY_NOT_IN_API = "gamma ray not in API"
    HEADER_TEMPERATURE = "header temperature"
    HEADER_VALUE = "header value"
    HEADER_VALUE_SKIPPED = "header value passed over"
    HELD_FIXED = "held fixed"
    HELD_VALUE = "held value"
    HIGH_ANGLE_HOLE = "high-angle hole"
    IMPOSSIBLE_MOVE = "impossible move"
    IMPOSSIBLE_VALUES = "impossible values"
    INCOMPLETE_LAST_ROW = "incomplete last row"
    INDEX_TAKEN_AS_DEPTH = "index taken as depth"
    INPUT_RENAMED = "input renamed", Severity.MINOR
    LAMINATED = "laminated"
    LEFT_OUT = "left out"
    LEGACY_CODE_PAGE = "legacy code page", Severity.MINOR
    LIGHT_GAS = "light gas"
    MADE_LOGS = "made logs"
    MAY_NOT_BE_WET = "may not be wet"
    MERGED = "merged", Severity.MINOR
    MISPLACED_SECTION_TITLE = "misplaced section title"
    MODEL_NOT_RANKED = "model not ranked"
    MOVE_CUT = "move cut"
    NAMES_DIFFER = "names differ"
    NAME_OF_TWO_CURVES = "name of two curves"
    NEGATIVE_CLAY_TERM = "negative clay term"
    NEUTRON_SCALE = "neutron scale"
    NEUTRON_SCALE_NOT_STATED = "neutron scale not stated"
    NOT_INTERPRETED = "not interpreted"
    NOT_MERGED = "not merged"
    NOT_PICKED = "not picked"
    NOT_SETTLED = "not settled"
    NOT_VALIDATED = "not validated"
    NO_CALIPER = "no caliper"
    NO_CORE_SW = "no core Sw"
    NO_EFFECT = "no effect"
    NO_INTERVAL = "no interval"
    NO_LOG_QV = "no log Qv"
    NO_QUANTILES = "no quantiles"
    NO_RECORD = "no record"
    NO_RESULT = "no result"
    NO_SHALE_POINT = "no shale point"
    NO_SOLUTION = "no solution"
    NO_SURVEY = "no survey"
    NO_SXO = "no SXO"
    NO_TOPS = "no tops"
    NO_VOLUMES = "no volumes"
    NO_WATER = "no water"
    NO_WATER_LEG = "no water leg"
    NO_WELLHEAD = "no well head"
    ONE_POROSITY_LOG = "one porosity log"
    OTHER_INPUT = "other input"
    OTHER_MODEL = "other model"
    OWN_VALUE_REPLACED = "own value replaced"
    PLUGS_NOT_SHARED = "plugs not shared"
    PLUGS_UNMATCHED = "plugs unmatched"
    PLUG_WITHOUT_A_DEPTH = "plug without a depth"
    REPLACED = "replaced"
    RISING_HOLE = "rising hole"
    ROCK_VOLUME = "rock volume"
    ROW_ON_TITLE_LINE = "row on title line"
    ROW_WITHOUT_A_DEPTH = "row without a depth"
    RUNS_DISAGREE = "runs disagree"
    RUNS_SHIFTED = "runs shifted"
    RUN_TOGETHER_NUMBERS = "run-together numbers"
    RW_FITTED_TOO = "Rw fitted too"
    RW_FROM_SP = "Rw from SP"
    SAMPLES_LOST = "samples lost"
    SCATTERED_FIT = "scattered fit"
    SHIFT_AMBIGUOUS = "shift ambiguous"
    SHIFT_FROM_SW = "shift from Sw"
    SHIFT_NOT_FOUND = "shift not found"
    SPLICE_UNUSED = "splice unused"
    SP_INVERSION = "SP inversion"
    STAND_IN_CURVE = "stand-in curve"
    STATION_LEFT_OUT = "station left out"
    SURFACE_TEMPERATURE = "surface temperature"
    SURVEY_DOUBTFUL = "survey doubtful"
    SURVEY_OF_ANOTHER_WELL = "survey of another well"
    SXO_ESTIMATED = "SXO estimated", Severity.MINOR
    TAKEN_AS_VERTICAL = "taken as vertical"
    TEXT_AMONG_THE_DATA = "text among the data"
    TEXT_IN_A_NUMERIC_COLUMN = "text in a numeric column"
    THIN_BEDS = "thin beds"
    THOUSANDS_SEPARATOR = "thousands separator"
    TOPS_MISS_THE_LOG = "tops miss the log"
    TOP_WITHOUT_A_DEPTH = "top without a depth"
    TRIALS_DROPPED = "trials dropped"
    TVD_INCOMPLETE = "TVD incomplete"
    TVD_UNUSABLE = "TVD unusable"
    UNDECLARED_NULL = "undeclared null"
    UNDECLARED_WRAPPING = "undeclared wrapping"
    UNITS_MAY_BE_MIXED = "units may be mixed"
    UNIT_ASSUMED = "unit assumed"
    UNIT_CONTRADICTED = "unit contradicted"
    UNIT_FOR_NO_CURVE = "unit for no curve"
    UNIT_UNKNOWN = "unit unknown"
    UNIT_UNSETTLED = "unit unsettled"
    UNNAMED_CURVE = "unnamed curve"
    UNUSUAL_FIT = "unusual fit"
    VALUE_FROM_DRAWS = "value from draws"
    WELLHEAD_VALUE_SKIPPED = "well-head value skipped"
    WELL_NAME_CARRIED_DOWN = "well name carried down"
    WELL_NOT_CORED = "well not cored"
    WELL_NOT_LISTED = "well not listed"
    WELL_NOT_TOLD_APART = "well not told apart"
    WELL_SPELLED_TWO_WAYS = "well spelled two ways"
    WELL_TWICE = "well twice"
    WHERE_TO_PASTE = "where to paste"
    ZONE_ABSENT = "zone absent"
    ZONE_CUT = "zone cut"
    ZONE_EMPTY = "zone empty"


@dataclass(frozen=True)
class Notice:
    """One thing that the user should know. ``message`` gives the problem, its place and what was done about it.

    Code goes by the other fields, never by the wording. ``models`` is given if it concerns those models alone.
    """

    kind: Kind
    message: str
    models: tuple[str, ...] = ()
    parameters: tuple[str, ...] = ()
    zone: str = ""

    def __str__(self) -> str:
        return self.message

    @property
    def severity(self) -> Severity:
        return self.kind.severity

    def bears_on(self, models: Collection[str]) -> bool:
        """Whether it could change the answer that ``models`` give."""
        return self.severity is Severity.MAJOR and (not self.models or any(name in models for name in self.models))


def counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'' if count == 1 else 's'}"


def first_few(names: Sequence[str], total: int | None = None) -> str:
    """``total`` is how many there are, if ``names`` holds only the first."""
    shown = names[:_MOST_NAMED]
    more = (total or len(names)) - len(shown)
    return ", ".join(shown) + (f" and {more:,} more" if more else "")
