"""The sheets, headings and keywords of a schedule, with their usual synonyms and what each means."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from enum import Enum, auto
from functools import cached_property

from sidesway.inputs.values import word
from sidesway.model.project import Code
from sidesway.model.units import Quantity


class Kind(Enum):
    LABEL = auto()
    NUMBER = auto()
    MEASURE = auto()
    CHOICE = auto()
    CONNECTION = auto()
    STIFFNESS = auto()


@dataclass(frozen=True)
class Field:
    """`synonyms` and each choice's spellings are separated by commas. A new workbook has the `usual` fields."""

    name: str
    note: str
    synonyms: str = ""
    kind: Kind = Kind.LABEL
    quantity: Quantity | None = None
    choices: Mapping[str, str] = field(default_factory=dict)
    required: bool = False
    positive: bool = False
    usual: bool = True

    @cached_property
    def keywords(self) -> dict[str, str]:
        return {
            word(text): name for name, others in self.choices.items() for text in (name, *others.split(",")) if text
        }


@dataclass(frozen=True)
class SheetSpec:
    """With `open_ended`, headings that are not fields are names, each over a column of numbers."""

    name: str
    synonyms: str
    fields: tuple[Field, ...]
    required: bool = False
    open_ended: bool = False

    @cached_property
    def names(self) -> set[str]:
        return {word(text) for text in (self.name, *self.synonyms.split(","))}

    @cached_property
    def headings(self) -> dict[str, Field]:
        known = {word(text): f for f in self.fields for text in f.synonyms.split(",") if text}
        return known | {word(f.name): f for f in self.fields}

    def __getitem__(self, name: str) -> Field:
        return self.headings[word(name)]


def _measure(name: str, quantity: Quantity, note: str, synonyms: str = "", **options: bool) -> Field:
    return Field(name, note, synonyms, Kind.MEASURE, quantity, **options)  # type: ignore[arg-type]


def _size(name: str, quantity: Quantity, note: str, synonyms: str = "", usual: bool = True) -> Field:
    return _measure(name, quantity, note, synonyms, positive=True, usual=usual)


def _choice(name: str, note: str, choices: Mapping[str, str], synonyms: str = "", required: bool = False) -> Field:
    return Field(name, note, synonyms, Kind.CHOICE, choices=choices, required=required)


def _connection(name: str, where: str, synonyms: str) -> Field:
    note = (
        f"The connection at {where}: rigid (or blank), pinned, a rotational stiffness, or a factor such as: fixity 0.6"
    )
    choices = {"rigid": "fixed,moment,continuous,mc,fr", "pinned": _PINNED + ",simple,shear,released"}
    return Field(name, note, synonyms, Kind.CONNECTION, Quantity.MOMENT, choices)


def _restraint(name: str, quantity: Quantity, synonyms: str) -> Field:
    choices = {"held": "fixed,restrained,rigid,yes", "free": "no,released"}
    return Field(name, "held, free (or blank), or a spring's stiffness.", synonyms, Kind.STIFFNESS, quantity, choices)


_PINNED = "pin,hinge,hinged"
_YES_NO = {"yes": "y,true,on,1,ja,oui", "no": "n,false,off,0,nein,non"}
_LEVEL = "storey,story,floor,level name,storey name,story name,floor name,lvl,floor level"
_GRID = "grid line,gridline,column line,grid name,grid ref"
_FORCE = "pu,pa,pr,p,ned,nsd,nu,axial,axial force,axial load,force,compression,factored load"
_BASES = {
    "fixed": "fix,rigid,encastre,clamped",
    "pinned": _PINNED,
    "nominally fixed": "nominally rigid,nominal fixed",
    "nominally pinned": "nominal pinned,nominal pin",
}
_SYSTEMS = {
    "sway": "unbraced,moment frame,moment,mrf,sidesway uninhibited",
    "braced": "non-sway,no sway,braced frame,sidesway inhibited",
}

FRAME = Field("Frame", "The frame's name, as on the Frames sheet.", "frame name,frame id,frame no", required=True)
_ANY_FRAME = Field("Frame", "Leave blank where the row serves every frame.", FRAME.synonyms)
SYSTEM = _choice("System", "sway or braced, as the design assumes.", _SYSTEMS, "type,frame type,lateral system", True)
COMBINATION = Field(
    "Combination",
    "The combination's name, or a load case's if there is a Combinations sheet.",
    "combo,comb,load combination,load combo,case,load case,lc,output case",
    required=True,
)
_MARKS = "id,label,name,member,member id,ref,tag"
MARK = Field(
    "Mark",
    "The column's mark. It may repeat from storey to storey.",
    _MARKS + ",column,column mark,column id,col",
    required=True,
)
_LEVEL_FIELD = Field("Level", "A level's name, as on the Levels sheet.", _LEVEL, required=True)
_GRID_FIELD = Field("Grid", "A grid line's name, as on the Grids sheet.", _GRID, required=True)
SECTION = Field(
    "Section",
    "A catalogue name, such as W14X90 or HE 300 B, or one from the Sections sheet.",
    "size,profile,shape,section name,section size,member size,designation",
)
_AREA = _size(
    "A",
    Quantity.AREA,
    "Area, where there is no Section. It is needed only with axial deformation.",
    "area,ag,gross area",
)
_INERTIA = _size(
    "I",
    Quantity.INERTIA,
    "Second moment of area in the frame's plane, where there is no Section.",
    "inertia,moment of inertia,second moment of area,ic,ib",
)
_BY_AXIS = tuple(_size(f"I{axis}", Quantity.INERTIA, "", f"i{axis}{axis}", usual=False) for axis in "xyz")
_MODULUS = _size(
    "E",
    Quantity.STRESS,
    "Modulus of elasticity, where it is not the project's.",
    "modulus,youngs modulus,elastic modulus,modulus of elasticity",
)
_AXIS = _choice(
    "Axis",
    "The axis that bends in this frame's plane: strong (or blank) or weak.",
    {"strong": "major", "weak": "minor"},
    "bending axis,orientation",
)
_GRADE = Field(
    "Grade", "Steel grade, such as A992 or S355. With none, strength is not checked.", "steel grade,steel,material"
)
_YIELD = _size(
    "Fy",
    Quantity.STRESS,
    "Yield stress, for a steel that has no listed grade.",
    "yield,yield stress,yield strength",
    usual=False,
)
_N = _measure("N", Quantity.FORCE, "Axial force, for a single combination named ULS. Compression is positive.", _FORCE)
_BENDING = Field(
    "Bending ratio",
    "The share of the moment capacity that the design uses.",
    "moment ratio,mrmc,bending utilisation,bending utilization",
    Kind.NUMBER,
)
_OTHER_AXIS = Field(
    "K other axis",
    "K out of this frame's plane, if no other frame gives it.",
    "k out of plane,k other",
    Kind.NUMBER,
    positive=True,
)
PROPERTIES = (SECTION, _INERTIA, *_BY_AXIS, _AREA, _AXIS)
DESIGN = (
    _N,
    Field(
        "K used",
        "For an audit: the K of the existing design, checked in place of the code's.",
        "k design,design k,k assumed,k adopted",
        Kind.NUMBER,
        positive=True,
    ),
    _OTHER_AXIS,
    Field("K torsion", "", "kz torsion,k torsional", Kind.NUMBER, positive=True, usual=False),
    _BENDING,
)
_FACTORS = tuple(
    Field(
        f"{name} factor",
        f"Scales {name} in the analysis, and not in the strength.",
        f"{name} modifier",
        Kind.NUMBER,
        positive=True,
        usual=False,
    )
    for name in "AI"
)
MATERIAL = (_GRADE, _YIELD, _MODULUS)
_BASE = Field(
    "Base",
    "At a foot: fixed, pinned, nominally fixed, nominally pinned, or a rotational stiffness.",
    "base fixity,base condition,base type,support,foundation",
    Kind.STIFFNESS,
    Quantity.MOMENT,
    _BASES,
)


def _end(name: str, note: str, synonyms: str, required: bool = True) -> Field:
    return Field(name, note, synonyms, required=required)


_FROM_GRID = _end("From grid", "The grid line at the start.", "start grid,grid from,grid 1,grid i,left grid")
_TO_GRID = _end("To grid", "The grid line at the end.", "end grid,grid to,grid 2,grid j,right grid")
_FROM_LEVEL = "from storey,from story,from floor,bottom level,lower level,start level,level from"
_TO_LEVEL = "to storey,to story,to floor,top level,upper level,end level,level to"

FRAMES = SheetSpec(
    "Frames",
    "frame,frame list",
    (
        Field("Frame", "A name for this plane frame.", FRAME.synonyms + ",name", required=True),
        SYSTEM,
        Field("Group", "Frames of one group share their rigid floors, and are analysed together.", "diaphragm"),
        _choice(
            "Floors",
            "rigid (or blank) ties each level's joints together; none does not.",
            {"rigid": "yes", "none": "no,flexible"},
            "floor",
        ),
        Field(
            "Direction",
            "Optional: a name for the plan direction. Parallel frames never share a column.",
            "plan direction",
        ),
    ),
    required=True,
)
LEVELS = SheetSpec(
    "Levels",
    "level,storeys,stories,storys,floors,elevations,storey heights,story heights",
    (
        Field("Level", "A name for the level.", _LEVEL + ",name", required=True),
        _measure("Elevation", Quantity.LENGTH, "Height above any datum.", "elev,z,rl,top of steel,tos"),
        _measure(
            "Height",
            Quantity.LENGTH,
            "In place of Elevation: the height of the storey below. Blank for the base.",
            "h,storey height,story height,floor to floor,floor height",
            usual=False,
        ),
        _ANY_FRAME,
    ),
    required=True,
)
GRIDS = SheetSpec(
    "Grids",
    "grid,grid lines,gridlines",
    (
        _ANY_FRAME,
        Field("Grid", "A name for the grid line.", _GRID + ",name,line,axis", required=True),
        _measure(
            "Position",
            Quantity.LENGTH,
            "Distance along the frame.",
            "x,coordinate,ordinate,offset,location,distance",
            required=True,
        ),
    ),
    required=True,
)
COLUMNS = SheetSpec(
    "Columns",
    "column,column schedule,cols,steel columns",
    (
        FRAME,
        MARK,
        Field("Grid", _GRID_FIELD.note, _GRID + ",line,location", required=True),
        _end(
            "From level", "The level at the bottom. Blank means the level below To level.", _FROM_LEVEL + ",from", False
        ),
        _end("To level", "The level at the top.", f"{_TO_LEVEL},{_LEVEL},level,to"),
        *PROPERTIES,
        *MATERIAL,
        _BASE,
        _connection("Bottom", "the bottom", "bottom connection,bottom end,bottom fixity"),
        _connection("Top", "the top", "top connection,top end,top fixity"),
        _choice(
            "Role",
            "column (or blank), or wall. A wall gets no finding.",
            {"column": "col", "wall": "core,shear wall,core wall"},
        ),
        *DESIGN,
        *_FACTORS,
    ),
    required=True,
)
BEAMS = SheetSpec(
    "Beams",
    "beam,girders,beam schedule,rafters,steel beams",
    (
        FRAME,
        Field("Mark", "The beam's mark.", _MARKS + ",beam,beam mark,girder"),
        Field("Level", "The level at the start.", f"{_LEVEL},{_FROM_LEVEL},from level", required=True),
        _end("From grid", _FROM_GRID.note, _FROM_GRID.synonyms + ",from"),
        _end("To grid", _TO_GRID.note, _TO_GRID.synonyms + ",to"),
        _end("To level", "For a rafter: the level at the end.", _TO_LEVEL, False),
        *PROPERTIES,
        _MODULUS,
        _connection("Start", "From grid", "start connection,start fixity,end i,end 1"),
        _connection("End", "To grid", "end connection,end fixity,end j,end 2"),
        _N,
        *_FACTORS,
    ),
)
BRACES = SheetSpec(
    "Braces",
    "brace,bracing,brace schedule,diagonals",
    (
        FRAME,
        Field("Mark", "The brace's mark.", _MARKS + ",brace,brace mark"),
        _FROM_GRID,
        _end("From level", "The level at the start.", _FROM_LEVEL),
        _TO_GRID,
        _end("To level", "The level at the end.", _TO_LEVEL),
        SECTION,
        _size("A", Quantity.AREA, "Area, where there is no Section.", _AREA.synonyms),
        _INERTIA,
        *_BY_AXIS,
        _AXIS,
        _MODULUS,
        _choice(
            "Action",
            "both (or blank), or tension only.",
            {"both": "tension and compression", "tension only": "tension,tie"},
            "behaviour,behavior",
        ),
        _N,
        *_FACTORS,
    ),
)
SUPPORTS = SheetSpec(
    "Supports",
    "support,restraints,springs",
    (
        FRAME,
        _GRID_FIELD,
        _LEVEL_FIELD,
        _restraint("Horizontal", Quantity.FORCE_PER_LENGTH, "lateral,ux,kx"),
        _restraint("Vertical", Quantity.FORCE_PER_LENGTH, "uz,kz"),
        _restraint("Rotation", Quantity.MOMENT, "rotational,moment"),
    ),
)
FORCES = SheetSpec(
    "Forces",
    "force,axial forces,column forces,member forces",
    (
        COMBINATION,
        FRAME,
        Field("Mark", "A column's, beam's or brace's mark.", MARK.synonyms, required=True),
        Field(
            "Level",
            "Where the mark repeats or spans several storeys: the level at the top.",
            f"{_LEVEL},{_TO_LEVEL},to level",
        ),
        Field("Grid", "", _GRID, usual=False),
        _measure(
            "N", Quantity.FORCE, "Axial force from your own analysis. Compression is positive.", _FORCE, required=True
        ),
        _BENDING,
    ),
)
LOADS = SheetSpec(
    "Loads",
    "load,joint loads,applied loads",
    (
        COMBINATION,
        FRAME,
        _LEVEL_FIELD,
        Field("Grid", _GRID_FIELD.note, _GRID + ",from grid", required=True),
        _measure("Down", Quantity.FORCE, "A downward point load.", "vertical,gravity,vertical load,gravity load"),
        _measure(
            "Across",
            Quantity.FORCE,
            "A point load towards the higher grid positions.",
            "horizontal,lateral,horizontal load,lateral load",
        ),
        _end("To grid", "Where a line load ends.", _TO_GRID.synonyms, False),
        _measure(
            "Line",
            Quantity.FORCE_PER_LENGTH,
            "A downward uniform load on the beams from Grid to To grid, measured on plan.",
            "udl,w,line load,uniform load",
        ),
    ),
)
LEANING = SheetSpec(
    "Leaning",
    "leaning load,leaning loads,leaning columns,gravity columns,leaners",
    (
        COMBINATION,
        FRAME,
        _LEVEL_FIELD,
        _measure(
            "Load",
            Quantity.FORCE,
            "What this level alone puts on the unscheduled gravity columns that this frame steadies.",
            "leaning,leaning load,gravity load,weight,down",
            required=True,
        ),
    ),
)
COMBINATIONS = SheetSpec(
    "Combinations",
    "combination,combos,load combinations",
    (
        Field(
            "Combination",
            "The combination's name. Head each further column with a load case, and give its factor.",
            "combo,comb,name,load combination,load combo",
            required=True,
        ),
        Field("Description", "", "notes,note,remarks,comment,comments", usual=False),
    ),
    open_ended=True,
)
SECTIONS = SheetSpec(
    "Sections",
    "section,custom sections,section properties,profiles",
    (
        Field(
            "Section",
            "The name that other sheets use. It takes precedence over the catalogue.",
            "name,size,profile,section name,designation",
            required=True,
        ),
        _choice(
            "Shape",
            "I, box, RHS or CHS, with the sizes. Strength is not checked for any other.",
            {
                "I": "i section,i shape,h,w,wide flange,welded i,rolled i,plate girder,built up i",
                "box": "welded box,box section",
                "RHS": "shs,hss,tube,rectangular hollow",
                "CHS": "pipe,round,circular hollow",
                "other": "general,channel,angle,tee,solid,rod,bar,rectangle,cruciform",
            },
            "type,kind",
        ),
        _choice(
            "Making",
            "rolled, welded, hot-finished or cold-formed. Blank means welded, or cold-formed for a tube.",
            {"rolled": "hot rolled", "welded": "built up,fabricated", "hot-finished": "hot", "cold-formed": "cold"},
            "fabrication,manufacture,finish,process",
        ),
        _size("Depth", Quantity.LENGTH, "Overall depth, or a round tube's diameter.", "d,h,height,diameter,od"),
        _size("Width", Quantity.LENGTH, "Flange width, or overall width.", "b,bf,flange width"),
        _size(
            "Web", Quantity.LENGTH, "Thickness of the web, or of a tube's wall.", "tw,t,web thickness,thickness,wall"
        ),
        _size("Flange", Quantity.LENGTH, "Thickness of the flange.", "tf,flange thickness"),
        _measure("Radius", Quantity.LENGTH, "Root radius, or a tube's outer corner radius.", "r,root radius"),
        _size("A", Quantity.AREA, "Area. Blank means from the sizes.", _AREA.synonyms),
        _size(
            "I strong", Quantity.INERTIA, "About the strong axis. Blank means from the sizes.", "i,i major,i33,strong i"
        ),
        _size("I weak", Quantity.INERTIA, "About the weak axis. Blank means from the sizes.", "i minor,i22,weak i"),
        *_BY_AXIS,
        _size("J", Quantity.INERTIA, "Torsion constant. Blank means from the sizes.", "it"),
        _size("Cw", Quantity.WARPING, "Warping constant. Blank means from the sizes.", "iw"),
    ),
)
BAYS = SheetSpec(
    "Bays",
    "bay,bay widths,spans",
    (
        _ANY_FRAME,
        Field("Bay", "In place of Grids: the bays from the left.", "bay name,name,span", required=True),
        _measure(
            "Width",
            Quantity.LENGTH,
            "The bay's width.",
            "length,bay width,bay length,spacing",
            required=True,
            positive=True,
        ),
    ),
)


def _given_end(name: str, synonyms: str) -> Field:
    return Field(
        name, "", synonyms, Kind.STIFFNESS, choices={"fixed": "", "pinned": _PINNED + ",inf,infinity,infinite"}
    )


COLUMN_LIST = SheetSpec(
    "Column list",
    "k,k factors,flat",
    (
        _ANY_FRAME,
        replace(MARK, required=False),
        replace(SYSTEM, required=False),
        replace(COMBINATION, required=False),
        Field("Storey", "", f"level,{_LEVEL}", required=True),
        _measure(
            "Length",
            Quantity.LENGTH,
            "",
            "l,lc,h,height,storey height,story height,column length,unbraced length",
            required=True,
            positive=True,
        ),
        *PROPERTIES,
        *MATERIAL,
        replace(_N, required=True),
        *DESIGN[1:],
        _given_end("G top", "ga,gtop,gt,g1,g upper,psi top,ψa"),
        _given_end("G bottom", "gb,gbot,g2,g lower,g base,psi bottom,ψb"),
        _given_end("Eta top", "eta1,η1,ηtop,eta a,ηa"),
        _given_end("Eta bottom", "eta2,η2,ηbottom,ηbot,eta bot,eta b,ηb"),
        _measure("Leaning", Quantity.FORCE, "", "leaning load,storey leaning load"),
    ),
)
TABLES = (FRAMES, LEVELS, GRIDS, COLUMNS, BEAMS, BRACES, SUPPORTS, FORCES, LOADS, LEANING, COMBINATIONS, SECTIONS)

_CODES = {code.value: code.removeprefix("AISC ") for code in Code} | {
    Code.EUROCODE.value: "EC3,Eurocode 3,Eurocode,EN 1993,EN 1993-1-1:2005,BS EN 1993-1-1,DIN EN 1993-1-1"
}
PROJECT = SheetSpec(
    "Project",
    "settings,project info,project information,project data,job,general",
    (
        Field("Project", "The project's name.", "project name,title,project title,job name"),
        Field("Job number", "For the title block.", "job no,job,project number,project no,job ref"),
        Field("Client", "For the cover."),
        Field("Prepared by", "For the title block.", "designed by,made by,engineer,by,calcs by"),
        Field("Checked by", "For the title block.", "checker,checked"),
        Field("Approved by", "For the cover.", "approved"),
        Field("Revision", "For the title block.", "rev"),
        Field("Date", "Blank means the day of the run."),
        Field("Logo", "A PNG or JPEG file, relative to this workbook."),
        _choice(
            "Paper",
            "A4 or Letter. Blank means Letter with US units and A4 with SI.",
            {"A4": "", "Letter": "us letter"},
            "paper size",
        ),
        _choice("Code", "The design code. Required.", _CODES, "design code,standard,specification", required=True),
        _choice(
            "National annex",
            "For EN 1993-1-1: recommended (or blank), UK or Germany.",
            {
                "recommended": "none,cen,en,default,recommended values",
                "UK": "united kingdom,gb,british,uk na",
                "Germany": "de,german,din,deutschland",
            },
            "na,annex",
        ),
        Field("Gamma M1", "For EN 1993-1-1, where it is not the annex's value.", "γm1,ym1", Kind.NUMBER, positive=True),
        _GRADE,
        _YIELD,
        _size("E", Quantity.STRESS, "With its unit, such as 200 GPa. Blank means the code's value.", _MODULUS.synonyms),
        _choice(
            "Units",
            "Of the report: SI or US. Blank means those of the schedule.",
            {"SI": "metric", "US": "imperial,us customary"},
            "report units",
        ),
        Field("Tolerance", "How far K may fall short before it is flagged. Blank means 5%."),
        _choice(
            "Axial deformation",
            "yes (or blank), or no for columns and beams that do not shorten.",
            _YES_NO,
            "axial deformations,axial shortening",
        ),
        _choice(
            "Compression is",
            "The sign of compression in N: positive (or blank), or negative.",
            {"positive": "pos,ve", "negative": "neg"},
            "compression,compression sign,sign convention",
        ),
        _choice(
            "Reference",
            "participating (or blank), or system to hold every column to the system's K.",
            {"participating": "", "system": ""},
            "reference k",
        ),
        _choice(
            "Design method",
            "effective length (or blank), or direct analysis.",
            {
                "effective length": "elm,effective length method",
                "direct analysis": "dam,dm,direct,direct analysis method",
            },
            "method",
        ),
        _choice("Inelastic", "For AISC: yes reduces the columns' stiffness by tau b. Blank means no.", _YES_NO),
        Field(
            "Other axis",
            "K out of plane, where a column gives none. Blank means 1.0.",
            "k other axis",
            Kind.NUMBER,
            positive=True,
        ),
        Field("Base", "", "bases,base fixity", Kind.STIFFNESS, Quantity.MOMENT, _BASES, usual=False),
        Field("System", "", "", Kind.CHOICE, choices=_SYSTEMS, usual=False),
    ),
    required=True,
)
