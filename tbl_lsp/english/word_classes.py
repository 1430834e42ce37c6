"""Closed word classes that the grammar checks use, as patterns for `Token.matches`."""

BE = "be am is are was were been being 'm 're"
HAVE = "have has had having 've"
DO = "do does did"
NOT = "not n't nt"
FINITE = "VBZ VBP VBD MD"
NOUNS = "NOUN PROPN"
ARTICLES = "a an the"
POSSESSIVES = "my your his her its our their"
SUBJECT_PRONOUNS = "i he she we they"
OBJECT_PRONOUNS = "me him us them"
PERSONAL_PRONOUNS = f"{SUBJECT_PRONOUNS} you it"
OBJECT_STARTS = f"{ARTICLES} {POSSESSIVES} {OBJECT_PRONOUNS} it"
CONJUNCTIONS = "and or nor & / + plus"
QUOTES = "\" ' '' ``"
HYPHENS = "- / –"
SENTENCE_END = "EDGE . ! ?"
CLAUSE_END = f"{SENTENCE_END} , ; : )"
QUESTION_WORDS = "what which who whom whose where when why how"
SMALL_NUMBERS = "two three four five six seven eight nine ten eleven twelve twenty thirty fifty"

# Adverbs that can stand between a subject or an auxiliary and its verb.
MID_ADVERBS = f"""{NOT} also always never often usually sometimes just really still only already
    even actually probably certainly generally simply rarely seldom ever definitely typically
    currently normally mostly mainly then now easily automatically recently finally all both"""

SUBORDINATORS = """because although though if when whenever while whereas unless whether where
    wherever"""

# Verbs that can take a clause without "that".
REPORTING_VERBS = frozenset(
    """think believe say know hope feel guess suppose mean find show suggest claim argue realize
    realise assume agree notice hear see ensure explain reveal doubt forget remember wish bet
    imagine admit note mention state report prove indicate learn discover decide expect fear
    understand tell conclude insist predict figure swear suspect seem appear check verify confirm
    warn add complain maintain stress announce acknowledge concede reply write read sense
    pretend promise recall reckon worry deny require specify determine demonstrate""".split()
)

# Verbs that take no object, and so have no passive.
INTRANSITIVE_VERBS = frozenset(
    """go come arrive happen occur appear disappear die fall rise live stay wait sleep sit stand
    exist remain seem work travel listen laugh cry""".split()
)

TIME_WORDS = """yesterday today tomorrow tonight nights weekends ages mornings evenings monday
    tuesday wednesday thursday friday saturday sunday"""

# Words after which a "that" clause takes a base-form verb: "we ask that she leave".
DEMANDS = frozenset(
    """ask demand insist propose recommend request require suggest urge order prefer advise
    mandate stipulate desire intend move pray direct decree specify expect dictate command beg
    essential important necessary vital crucial imperative critical mandatory advisable desirable
    preferable best better fitting appropriate urgent requirement recommendation suggestion
    proposal condition provided insistence wish lest rule""".split()
)

# Nouns that are singular in form, but can take a plural verb in British English.
COLLECTIVES = """team family staff government committee group band crew audience public class
    company council board jury army couple crowd club party police panel management faculty
    generation population community firm union squad side department administration cast choir
    orchestra navy press opposition parliament congress senate cabinet bank agency commission enemy
    gang duo trio pair majority minority youth elite military leadership household school
    university organisation organization charity authority ministry office society prosecution
    defence defense hospital studio gentry infantry cavalry electorate workforce coalition nobility
    elect association"""

# Words of quantity. The verb agrees with the noun after "of", or may take either number.
QUANTITIES = """lot lots number majority minority percent percentage % half third quarter rest
    remainder couple variety range series bunch plenty total host handful dozen hundred thousand
    million billion part portion proportion fraction bulk share set pair kind sort type multitude
    myriad plethora array load loads ton tons heaps wealth combination mix mixture collection
    selection average maximum minimum subset spectrum assortment deal amount score slew cluster
    string wave flood stream trickle spate raft handful mass
    thirds quarters fifth tenth few many most more less none any some all either neither"""

# Units whose amounts can take a singular verb: "ten years is a long time".
UNITS = """seconds minutes hours days weeks months years decades centuries dollars euros pounds
    cents bucks miles kilometers kilometres meters metres feet inches yards acres degrees grams
    kilos kilograms liters litres gallons ounces cups bytes bits times points"""

MASS_NOUNS = frozenset(
    """advice information equipment furniture luggage baggage homework knowledge software hardware
    feedback evidence machinery jewelry jewellery garbage rubbish scenery wildlife
    housework slang money news clothing traffic progress research pollution stuff fun luck music
    weather""".split()
)

# Nouns that are often plural, but are also used as mass nouns.
COUNTED_OR_NOT = """time work effort space room experience interest change pressure practice
    business detail data memory noise value power force material use control support food paper
    light sound action activity behavior behaviour code text input output property character
    thought stress trouble damage risk cost condition form style service skill resource demand
    variation state
    procedure source issue responsibility title water"""

# Adjectives that act as plural nouns without an ending: "the rich are".
ADJECTIVES_AS_NOUNS = """rich poor young old elderly dead living sick homeless unemployed wealthy
    blind deaf faithful following above former latter other same first last best worst english
    french british dutch irish welsh spanish"""

# Words that writers omit by mistake, or leave behind after rewording.
SHORT_WORDS = """a an the to is are be been was has have do does can will would of in on at as for
    with by from than that it this we you and if"""

SIMPLE_PREPOSITIONS = "of in on at to for with by from as about into"
