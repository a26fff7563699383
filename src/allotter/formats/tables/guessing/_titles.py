"""What the title of a row or column says about it."""

import re
import unicodedata
from collections.abc import Callable, Sequence
from functools import cache, lru_cache

from allotter.formats.tables.sheets._cells import TOTAL_WORDS, fold

_PEOPLE = (
    "student|pupil|child|person|people|participant|applicant|candidate|volunteer|reviewer|referee"
    "|employee|worker|staff|member|driver|player|agent|teacher|nurse|doctor|who|row|supplier"
    "|schuler|schulerin|teilnehmer|mitarbeiter|eleve|etudiant|alumno|estudiante|leerling|aluno"
)
_PLACES = "room|team|class|shop|site|machine|year|seat|desk|bus|truck|vehicle|zone|depot"
_NAME = (
    "name|names|nom|nombre|naam|nome|navn|namn|имя|фио|姓名|名前|氏名|이름|nimi|imie|nazwisko|jmeno"
)
_CHOICE = (
    "choice|preference|pref|rank|ranking|wish|wahl|wunsch|choix|voeu|vœu|keuze|voorkeur"
    "|opcion|preferencia|scelta|escolha|opcao|preferenza|souhait|voeux|tercih|pilihan|valg|wybor"
    "|volba|optiune|выбор|prio"
)
# These also title the columns of a grid.
_LOOSE_CHOICE = "option|pick|priorit(?:y|e|at|a)|prioridade?|приоритет"
_ORDINALS = [
    "first|top|erste|erster|erst|premier|premiere|eerste|primera|prima|primeira",
    "second|zweite|zweiter|zweit|deuxieme|tweede|segunda|seconda",
    "third|dritte|dritter|dritt|troisieme|derde|tercera|terza|terceira",
    "fourth|vierte|vierter|viert|quatrieme|vierde|cuarta|quarta",
    "fifth|funfte|funfter|funft|cinquieme|vijfde|quinta",
    *["sixth", "seventh", "eighth", "ninth", "tenth", "eleventh", "twelfth"],
]
_CARDINALS = ["one", "two", "three", "four", "five", "six", "seven", "eight", "nine", "ten"]
_RANK_OF_WORD = {
    word: rank
    for spellings in (_ORDINALS, _CARDINALS)
    for rank, words in enumerate(spellings, 1)
    for word in words.split("|")
}
_ORDINAL = rf"(?:(\d{{1,3}}) (?:st|nd|rd|th|er|re|e|eme|de|ste|a|o)|({'|'.join(_ORDINALS)}))"
_NOUN = f"(?:{_CHOICE}|{_LOOSE_CHOICE})"
_PERIODS = "day|week|term|semester|quarter|period|block|session|rotation"
_NUMBERED = f"{_PERIODS}|project|topic|course|paper|shift|slot|task|job|team|group|room|module"
_NOT_NUMBERED = "".join(f"(?<!{thing} )" for thing in _NUMBERED.split("|"))  # "Project 1 rank"
_RANKED = [
    pattern
    for noun in (f"(?:{_CHOICE})", f"(?:{_LOOSE_CHOICE})")  # "Option 1: Choice 3" is a third
    for pattern in (
        rf"\b{_ORDINAL}(?: (?:[a-z]+ ){{0,2}}?)?{noun}\b",
        rf"\b{noun} (?:no |nr |n o |number )?(\d{{1,3}}|{'|'.join(_CARDINALS)})\b",
        rf"{_NOT_NUMBERED}\b(\d{{1,2}}) {noun}\b",
        rf"\b{noun}s?\b.* {_ORDINAL}$",
    )
] + [rf"^{_ORDINAL}$"]

_COUNTED = (
    rf"(?: (?:no|number|of|per|{_PEOPLE}|{_PLACES}|size|load|capacity|place|slot|shift|paper"
    "|review|project|task|job|item|count|allowed|assigned|assignment)s?)*"
)
_GROUP = "(?:group|supervisor)"
_MOST = (
    "(?:max|maximum|capacity|places|slots|seats|spots|kapazitat|platze|plaetze|capacite"
    "|capacidade?|capacita|capaciteit|plazas|cupos|vagas|定員|정원)"
)
_LIMITS = {
    "group-max": rf"{_GROUP} (?:s )?(?:{_MOST}|limit){_COUNTED}|{_MOST} per {_GROUP}",
    "group-min": rf"{_GROUP} (?:s )?(?:min|minimum){_COUNTED}|(?:min|minimum) per {_GROUP}",
    "group": rf"{_GROUP}(?: name)?",
    "min": rf"(?:min|minimum){_COUNTED}",
    "max": rf"(?:number of |no of )?{_MOST}{_COUNTED}(?: available)?",
    "needed": rf"(?:(?:{_PEOPLE}|number|num|review)s? |(?:number|num|no) of (?!hours)\w+ )?"
    "(?:needed|required)"
    rf"(?: (?:number|no){_COUNTED}| (?:{_PEOPLE})s?)?|必要人数|需求人数",
}
_HINT_OF_RANK = re.compile(rf"{_NOUN}|(?:^| ){_ORDINAL}$")
_EASTERN_CHOICE, _EASTERN_NUMBER = (
    "(?:希望|志望|志愿|志願|지망|순위)",
    r"(\d{1,2}|[一二三四五六七八九十])",
)
_EASTERN_RANK = re.compile(
    f"{_EASTERN_NUMBER} ?{_EASTERN_CHOICE}|{_EASTERN_CHOICE} ?{_EASTERN_NUMBER}$"
)
_CAMEL_CASE = re.compile(r"(?<=[a-z])(?=[A-Z])")
_ACCENTS = re.compile("[\u0300-\u036f]")
_WORD = re.compile(r"\d+|[^\W\d_]+|#(?! ?\d)")
_BRACKETS = re.compile(r"(?<=.)[(（][^()（）]*[)）]")
_HINT_OF_LIMIT = re.compile(f"{_GROUP}|{_MOST}|min|needed|required")

_SHORT_NUMBER = re.compile(r"\d{1,3}(?!\d)")
# Compiling every pattern takes longer than reading a small table, and most are never needed.
_compiled = cache(re.compile)


@lru_cache(maxsize=2**14)
def words(title: str) -> str:
    """Lower-case words and numbers with one space between them, without accents."""
    text = _CAMEL_CASE.sub(" ", title[:500])
    if not text.isascii():
        text = _ACCENTS.sub("", unicodedata.normalize("NFKD", fold(text)))
        text = unicodedata.normalize("NFC", text)
    return " ".join(_WORD.findall(text.lower()))


def _anywhere(pattern: str) -> Callable[[str], bool]:
    """A test for titles that have the pattern among their words."""
    among = rf"(?:^| )(?:{pattern})\b"
    return lambda title: _compiled(among).search(words(title)) is not None


def _whole(pattern: str) -> Callable[[str], bool]:
    """A test for titles that are the pattern, apart from a unit or remark in brackets."""
    return lambda title: _compiled(pattern).fullmatch(words(_without_brackets(title))) is not None


def _without_brackets(title: str) -> str:
    return _BRACKETS.sub("", title[:500]) if "(" in title or "（" in title else title


is_people = _whole(f"(?:{_PEOPLE})s?(?: (?:{_NAME}|id))?")
is_given_name = _anywhere("first name|given name|firstname|forename|vorname|prenom|voornaam")
is_family_name = _anywhere(
    "last name|family name|lastname|surname|nachname|achternaam|apellidos?|sobrenome|cognome"
    "|nazwisko|e[ft]ternavn|efternamn|soyadı?|фамилия|(?<!.)(?:nom|name)$"
)
counts_rows = _whole("#|no|nr|index")  # its numbers may start again, as for each class
_SERIAL = "id|#|no|nr|index|(?:response|submission|respondent) id"
is_serial = _whole(_SERIAL)  # it may merely number the rows
is_id = _whole(
    f"{_SERIAL}|matrikelnummer|学号|學號|学籍番号|학번"
    "|(?:your |what is your )?(?:(?:user )?id(?: number)?"
    f"|(?:{_PEOPLE}|matriculation|roll|registration) (?:id|number|no|nr|#|id number))"
)
is_time = _whole(
    "timestamp|time stamp|zeitstempel|horodateur|marca temporal|tijdstempel"
    "|carimbo de data hora|informazioni cronologiche|tidsstampel|tidsmerke|tidsstempel|aikaleima"
    "|sygnatura czasowa|idobelyeg|zaman damgası|отметка времени|タイムスタンプ|时间戳记|타임스탬프"
    "|submitted(?: at| on)?|(?:start|completion|last modified|submission) time"
)
is_remark = _anywhere(
    "remarks?|comments?|notes?|why|reasons?|explain|bemerkung(?:en)?|kommentar|remarques?"
    "|allergies|dietary|commentaires?|opmerking(?:en)?|motivation|begrundung|comentarios?|.*(?:理由|備考|备注)\\w*"
)
is_notes = _anywhere("notes?")
is_detail = _whole(
    "age|year|year group|grade|class|postcode|zip|zip code|klasse|classe|klas|jahrgang|semester"
    "|gender|sex|section|年级|年級|学年|학년"
)  # of a person
# Survey tools put several of these before the answers.
is_form_detail = _anywhere(
    "^(?:status|response type|ip ?address|ipaddr|progress|duration in seconds|finished|collector id"
    "|location l(?:at|ong)itude|custom data|external (?:data )?reference|distribution channel"
    "|user language|total points|quiz feedback|last ?page|start ?language|seed|q recaptcha score)"
)
_describes_an_option = _whole(
    "(?:\\w+ id|room|raum|salle|sala|floor|credits?|ects|code|term|level|price|cost|fee|duration)"
    "(?: (?:no|nr|number))?"
)
is_affiliation = _whole("major|degree|programme|department|faculty|cohort")
is_phone = _anywhere("phone|telephone|mobile|tel")
is_total = _whole(
    r"(?:grand |row |sub ?)?totals?(?: (?:cost|hour|point|score|time|shift|price|per \w+)s?)?"
    f"|{TOTAL_WORDS}"
)
says_hours = _anywhere("hours|hrs|stunden|heures|horas|uren")
# It may title a row of what each column takes.
says_how_many = _whole(
    r"(?:\w+ )?(?:amounts?|quantity|quantities|qty|needs?|demand|headcount|requirements?|quota)"
    r"|(?:num|number|no|anzahl|nombre|aantal)(?: of| de)? \w+s"
)
is_count = _whole("count|anzahl|nombre|aantal|cuenta|conteggio")
is_price = _anywhere(
    "costs?|prices?|salary|salaries|wages?|fees?|kosten|preis|gehalt|prix|cout"
    "|salaire|salario|sueldo|stipendio|salaris|lohn|costo|coste|custo|precio|preco|prezzo|prijs"
    "|koszt|maliyet|стоимость|цена|зарплата|費用|费用|成本|비용|(?:hourly|daily|day) rate|pay$"
)
is_score = _anywhere(
    r"scores?|ratings?|affinit\w+|similarit\w+|profits?|utilit(?:y|ies)$|satisfaction|proficiency"
)
# It says "cost" or "score" and little else: "Price list" may be a task.
is_pair_value = _whole(
    r"(?:(?:total|unit|match|travel|review|bid|affinity|similarity) )?"
    r"(?:cost|price|salary|score|rating|weight|value|rank|bid|affinity|distance|penalty|kosten"
    r"|preis|prix|cout|hours|minutes|duration|points|profit|utility)s?"
    r"(?: (?:in |per )\w+| eur| usd| gbp)?"
)
says_choice = _anywhere(rf"(?:erst|zweit|dritt|viert|funft)?(?:{_CHOICE})(?:s|es|e|en)?")
says_past = _anywhere(
    "^(?:current(?:ly)?|previous(?:ly)?|prior|past|completed|already|assigned|allocated)"
)
is_reserve = _whole(f"(?:back ?up|reserve|alternat(?:e|ive)|fall ?back)(?: {_NOUN})?(?: \\d)?")
is_first_wish = _whole(r"(?:preferred|favou?rite|primary)(?: \w+)?")
_AVAILABLE = r"availab\w+|disponib\w+|verfugbar\w*|beschikbaar\w*"
is_unranked_list = _anywhere(f"{_AVAILABLE}|free|can you|all that apply|skills|tick")
_says_available = _anywhere(_AVAILABLE)
_says_not = _anywhere(r"not?|non|un|in|nicht|niet|costs?|penalt\w+")
may_forbid = _anywhere(
    r"can ?not|can t|won t|unab\w+|unav\w+|not (?:av|ab|wil|pos|qual)\w+|impos\w+|never|no|busy"
    r"|conflicts?|clash\w*|absen\w+|off|leave|blocked|forbid\w*|veto|indispo\w+|nicht|pas|niet"
)
_DENIES = (
    r"un(?:avail\w*|able|wanted)|(?:not|t|non) (?:be |to )?(?:availab\w+|able|want|like|free)"
    r"|(?:prefer|rather|can you|can) not|cannot|can t|conflicts?|(?:days?|time) off|busy|avoid"
    r"|veto\w*|blacklist\w*|exclu(?:ded?|sions?)|forbidden|dislikes?|absences?|indispo\w+"
    r"|no disponib\w+|pas dispo\w*|nicht (?:verfugbar|moglich)|abwesen\w+|\w*(?:不可|休み)\w*"
)
_FIRST_STANCE = rf"\b(?:({_DENIES})|{_AVAILABLE}|{_CHOICE}|prefer\w*|can you|free|want|like)s?\b"
_SCALE_END = (
    r"\b(\d\d?|higher|larger|lower|smaller) (?:numbers? )?(?:is|are|being|means|for) "
    r"(?:the |your )?(?:(best|better|most|highest|top|favou?rite|first)|worst|worse|least|lowest)\b"
)
says_best = _anywhere("best|most|top|first|highest|favou?rite")
says_lacking = _anywhere("learn|wanted|missing|lack\\w*|improve|develop")
is_skills = _anywhere(r"skills?|covers|elements|competenc\w+|qualifications?|abilities|can")

is_period = _anywhere(
    "day|date|week|weekday|month|term|semester|session|period|round|slot|block|shift|tag|jour|dia|dag"
)
_names_a_weekday = _anywhere(
    r"(?:mon|tues?|wed(?:nes)?|thu(?:rs?)?|fri|sat(?:ur)?|sun)(?:day)?"
    r"|(?:mon|diens|donners|frei|sams|sonn)tag|mittwoch|(?:lun|mar|mercre|jeu|vendre|same)di"
    r"|dimanche|lunes|martes|miercoles|jueves|viernes|sabado|domingo"
    r"|\w+ feira|[月火水木金土日]曜日?"
)
numbers_a_period = _anywhere(rf"(?:{_PERIODS}) \d\d?")
_names_an_hour = _anywhere(
    r"\d+ (?:[ap]m|h|uhr)|mornings?|afternoons?|evenings?|nights?|noon|[ap]m|\w+mittags?|abends?"
    "|matin|midi|soir|manana|manha|tarde|noche|noite|午前|午後"
)
_is_supply = _anywhere("suppl(?:y|ies)|stock|availability|angebot|offre|oferta|offerta")
_is_demand = _anywhere("demands?|requirements?|nachfrage|bedarf|demande|demanda|domanda")
is_weight = _whole("weights?|gewicht|poids|peso")
_is_amount_at_hand = _whole("available|capacity|production|kapazitat|capacite|capacidad")
_is_amount_wanted = _whole("required|needed|needs?|orders?|ordered")
_AXES = {
    "latitude": _anywhere("lat|latitude|latitud|latitudine|breite|breitengrad|breedtegraad"),
    "longitude": _anywhere(
        "lon|lng|long|longitude|longitud|longitudine|lange|langengrad|lengtegraad"
    ),
    "x": _anywhere("x|xcoord|easting"),
    "y": _anywhere("y|ycoord|northing"),
    "z": _anywhere("z|zcoord"),
}
says_cost = _anywhere(
    "costs?|prices?|distances?|times?|minutes|hours|km|miles|rank(?:s|ing)?|penalty|duration|kosten|cout"
)
# "Min age" bounds who may come, and not how many.
_says_who_may = _anywhere(
    r"age|alter|edad|idade|grade|klassen?(?:stufe)?|stufe|jahrgang|c?gpa|level|score|marks?|price"
)
_says_least = _anywhere(r"min|minim\w*|mindest\w*|least|lower|lb")
_says_most = _anywhere(
    r"max\w*|hochst\w*|cap|capaci\w*|kapa[cs]it\w*|kapazit\w*|quotas?|limits?|upper|ub|places|seats"
    "|spots|slots|platze|plaatsen|plazas|cupos?|vagas|posti|vacanc(?:y|ies)|openings"
    "|demand|demanda|bedarf|besoin|kontenjan\\w*|platser|plasser|miejsc\\w*|kuota"
)
_NOUNS = {
    *(
        "student",
        "pupil",
        "participant",
        "applicant",
        "candidate",
        "volunteer",
        "reviewer",
        "referee",
    ),
    *("employee", "worker", "member", "driver", "player", "agent", "teacher", "nurse", "doctor"),
    *("supplier", "shop", "site", "room", "team", "group", "machine", "vehicle", "depot", "test"),
    *("workshop", "project", "topic", "course", "club", "paper", "task", "job", "shift", "slot"),
    *("option", "choice", "day", "role", "skill", "row", "column"),
}
_KEYWORDS = {"min", "minimum", "max", "maximum", "capacity", "places", "slots", "needed"}

_is_name = _whole(
    rf"(?:what is |what s )?(?:your |full |(?:{_PEOPLE}) (?:s )?)*(?:{_NAME})(?: \d)?"
)
_says_name = _anywhere(f"{_NAME}|surname|vorname|nachname|prenom")
_is_place = _whole(f"(?:{_PLACES})s?")
_says_email = _anywhere("e ?mail|mail|username|courriel|correo")
# "Teacher name" or "Team name": many people may share it.
is_shared = _anywhere("teacher|tutor|mentor|advis[eo]r|coach|class|group|team|school|project")
_RULES = {
    "together": _whole("(?:keep |stay |go )?together(?: with| group)?|friends?(?:hip)? group"),
    "apart": _whole("(?:keep |stay )?(?:apart|separated?)(?: from| group)?"),
    "size": _whole("(?:party |group |family |team |household )?size"),
    "kind": _whole("kind|quota(?: group| kind)?"),
    "open-min": _whole("(?:open|opening) min(?:imum)?|min(?:imum)? (?:if|when|to) (?:open|run)"),
    "clash": _whole("clash(?:es| group)?|time ?slot"),
}
_is_someone_else = _anywhere("parents?|guardian|teacher s|supervisor|manager|partner|friend")
_says_order = _anywhere("ranked|order|preferred|favou?rites?|priorities|picks|interests|desired")


def name_strength(title: str) -> int:
    """3 for "Name", 2 for a longer title with that word, 1 for "Student", else 0."""
    if _is_name(title):
        return 3
    if _says_name(title) and rank(title) is None:
        return 0 if _is_someone_else(title) else 2
    return int(is_people(title))


def titles_members(title: str) -> bool:
    """Whether it is a usual title for the names down the side."""
    return bool(name_strength(title)) or is_id(title) or _is_place(title)


def is_email(title: str) -> bool:
    return _says_email(title) and not _is_someone_else(title)


def rank(title: str) -> int | None:
    """2 for "2nd choice", "Choice 2" or "Second preference"."""
    if not title.isascii() and (eastern := _EASTERN_RANK.search(fold(title[:500]))):
        found = eastern[1] or eastern[2]
        number = int(unicodedata.numeric(found) if len(found) == 1 else found)
        return None if is_remark(title) else number
    if not _HINT_OF_RANK.search(words(title)) or is_remark(title):
        return None
    # A form puts the question first and its part last: "Rank them, first choice on top [2nd]".
    part = re.search(r"\[([^\[\]]*)\]$", title)
    for text in [part[1]] if part else [_without_brackets(title), title]:
        for pattern in _RANKED:
            if match := _compiled(pattern).search(words(text)):
                found = next(filter(None, match.groups()))
                return int(found) if found.isdecimal() else _RANK_OF_WORD[found]
    return None


def is_ranked_list(title: str) -> bool:
    return (says_choice(title) or _says_order(title)) and not is_remark(title)


def limit(title: str) -> str | None:
    """One of the keys of limits."""
    if title.isascii() and not _HINT_OF_LIMIT.search(title.lower()):
        return None  # the quick way out, for the names of a long table
    plain = words(_without_brackets(title))
    return next((key for key, form in _LIMITS.items() if _compiled(form).fullmatch(plain)), None)


def names_a_day(text: str) -> bool:
    return _names_a_weekday(text) or re.search(r"\d/\d|\d([-.])\d\d?\1\d", text) is not None


def names_a_time(text: str) -> bool:
    is_clock = re.search(r"\d:\d\d|^\d\d? ?[-–] ?\d\d?$", text) is not None
    return is_clock or names_a_day(text) or _names_an_hour(text)


def says_when(title: str) -> bool:
    return is_period(title) or words(title) in ("time", "hour")


def says_available(title: str) -> bool:
    return _says_available(title) and not _says_not(title)


def better_end(text: str) -> str | None:
    """ "high" for "5 = best" or "higher is better", and "low" for "1 being your favourite"."""
    if not (found := _compiled(_SCALE_END).search(words(text.replace("=", " is ")))):
        return None
    is_low = found[1] in ("0", "1") or found[1].startswith(("low", "small"))
    return "low" if is_low == (found[2] is not None) else "high"


def shared_part(first: str, second: str) -> str:
    """The words of the first title that the second has too."""
    others = set(second.replace("_", " ").split())
    return " ".join(word for word in first.replace("_", " ").split() if word in others)


def pattern_of(title: str) -> str:
    """The same for all times, for "Project 1" and "Project 12", and for "pref_a" and "pref_b"."""
    if names_a_time(title) or _anywhere("weekends?|holidays?")(title):
        return "time"
    if found := re.fullmatch(r"(\D*)\d+", words(title)):
        return f"{found[1]}0"
    return question_of(title) or title.partition("_")[0] * ("_" in title)


def denies(title: str) -> bool:
    """Whether it asks what is ruled out, before any word for what is wanted."""
    found = _compiled(_FIRST_STANCE).search(words(question_of(title) or title))
    return found is not None and found[1] is not None


def is_amount(title: str) -> bool:
    return _is_supply(title) or _is_demand(title)


def amount(title: str) -> str | None:
    """Where amounts are asked for, looser words say which they are."""
    is_supply = _is_supply(title) or _is_amount_at_hand(title)
    is_demand = _is_demand(title) or _is_amount_wanted(title)
    return None if is_supply == is_demand else "supply" if is_supply else "demand"


def axis(title: str) -> str | None:
    found = [name for name, is_so in _AXES.items() if is_so(title)]
    return found[0] if len(found) == 1 else None


def rule(title: str) -> str | None:
    """The role for a side rule."""
    return next((key for key, says_so in _RULES.items() if says_so(title)), None)


def is_known(title: str) -> bool:
    tests = (name_strength, rank, limit, is_email, is_time, is_pair_value, says_choice)
    return len(title) < 200 and any(test(title) for test in tests)


def question_of(title: str) -> str:
    """ "Can you come?" for "Can you come? [Mon]", and nothing for a title of another form."""
    return title.rpartition("[")[0].strip() if title.endswith("]") else ""


def answer_of(title: str) -> str:
    """ "Mon" for "Can you come? [Mon]", and a title of another form as it is."""
    return title.rpartition("[")[2][:-1].strip() if question_of(title) else title


def series(titles: Sequence[str]) -> list[int] | None:
    """The titles' numbers, if they count up by one from 0 or 1: "P1" and "P2", in any language."""
    for place in (0, -1):
        found: list[int] = []
        for title in titles:
            own = _SHORT_NUMBER.findall(words(title))
            if not own or int(own[place]) not in ((found[-1] + 1,) if found else (0, 1)):
                break
            found.append(int(own[place]))
        if len(found) == len(titles) > 1:
            return found
    return None


def follows(title: str, previous: str) -> bool:
    """Whether it is the previous title with the next number, as "W2" is after "W1"."""
    own, before = (re.split(r"(\d{1,3})", words(each)) for each in (title, previous))
    steps = [(a, b) for a, b in zip(before, own, strict=False) if a != b]
    is_step = len(own) == len(before) and len(steps) == 1 and all(map(str.isdecimal, steps[0]))
    return is_step and int(steps[0][1]) == int(steps[0][0]) + 1


def loose_limit(title: str) -> str | None:
    """Whether it may be a minimum or a maximum. That is enough in a table of limits."""
    if _says_who_may(title):
        return None
    if _says_least(title) or re.search("最少|最小|最低|下限|최소|мин", title.lower()):
        return "min"
    says_most = _says_most(title) or re.search(
        "最大|最多|上限|定員|容量|정원|최대|макс", title.lower()
    )
    return "max" if says_most else None


def noun(title: str) -> str | None:
    """Our own word for what a title names. A user's title is never part of a sentence."""
    plain = words(title).removeprefix("your ").removeprefix("full ").removesuffix(" name")
    if name_strength(plain) > 2 or plain in ("person", "people", "child", "staff", "who"):
        return "person"
    return next((own for own in (plain, plain.removesuffix("s")) if own in _NOUNS), None)


def describes_an_option(title: str) -> bool:
    """Whether its numbers, in a table of limits, are known to be something else."""
    return _describes_an_option(title) or is_detail(title) or _says_who_may(title)


def is_keyword(title: str) -> bool:
    """Whether a limit's title is just the word that we would use for it."""
    return title.lower() in _KEYWORDS
