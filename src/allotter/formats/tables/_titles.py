"""What the title of a row or column says about it."""

import re
import unicodedata
from functools import lru_cache

from allotter.formats.tables._cells import fold

_PEOPLE = (
    "student|pupil|child|person|people|participant|applicant|candidate|volunteer|reviewer|referee"
    "|employee|worker|staff|member|driver|player|agent|teacher|nurse|doctor|who|row|supplier"
    "|schuler|schulerin|teilnehmer|mitarbeiter|eleve|etudiant|alumno|estudiante|leerling"
)
_PLACES = "room|team|class|shop|site|machine|year|seat|desk|bus|truck|vehicle|zone|depot"
_NAME = "name|names|nom|nombre|naam|nome|navn|namn|имя|фио|姓名|名前|氏名|이름"
_CHOICE = (
    "choice|preference|pref|rank|ranking|wish|wahl|wunsch|choix|voeu|vœu|keuze|voorkeur"
    "|opcion|preferencia|scelta|escolha"
)
_LOOSE_CHOICE = "option|pick|priority"  # these also title the columns of a grid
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
_RANKED = [
    re.compile(rf"\b{_ORDINAL} ?(?:[a-z]+ ){{0,2}}?{_NOUN}\b"),
    re.compile(rf"\b{_NOUN} (?:no |nr |n o |number )?(\d{{1,3}}|{'|'.join(_CARDINALS)})\b"),
    re.compile(rf"\b(\d{{1,2}}) {_NOUN}\b"),
    re.compile(rf"\b{_NOUN}s?\b.* {_ORDINAL}$"),
    re.compile(rf"^{_ORDINAL}$"),
]

_COUNTED = (
    rf"(?: (?:no|number|of|per|{_PEOPLE}|{_PLACES}|size|load|capacity|place|slot|shift|paper"
    "|review|project|task|job|item|count|allowed)s?)*"
)
_GROUP = "(?:group|supervisor)"
_MOST = "(?:max|maximum|capacity|places|slots|seats|spots|kapazitat|platze|capacite)"
_LIMITS = {
    "group max": re.compile(rf"{_GROUP} (?:s )?(?:{_MOST}|limit){_COUNTED}|{_MOST} per {_GROUP}"),
    "group": re.compile(rf"{_GROUP}(?: name)?"),
    "min": re.compile(rf"(?:min|minimum){_COUNTED}"),
    "max": re.compile(rf"(?:number of |no of )?{_MOST}{_COUNTED}(?: available)?"),
    "needed": re.compile(rf"(?:(?:{_PEOPLE}|number|review)s? )?(?:needed|required)"),
}


@lru_cache(maxsize=2**14)
def words(title: str) -> str:
    """Lower-case words and numbers with one space between them, without accents."""
    spaced = re.sub(r"(?<=[a-z])(?=[A-Z])", " ", title[:500])
    letters = unicodedata.normalize("NFKD", fold(spaced))
    plain = "".join(c for c in letters if not "\u0300" <= c <= "\u036f")
    return " ".join(re.findall(r"\d+|[^\W\d_]+|#(?! ?\d)", unicodedata.normalize("NFC", plain)))


def _has(pattern: str, title: str) -> bool:
    return re.search(rf"\b(?:{pattern})\b", words(title)) is not None


def _is(pattern: str, title: str) -> bool:
    """Whether the title is the pattern, apart from a unit or remark in brackets."""
    return re.fullmatch(pattern, words(_without_brackets(title))) is not None


def _without_brackets(title: str) -> str:
    return re.sub(r"(?<=.)[(（][^()（）]*[)）]", "", title)


def name_strength(title: str) -> int:
    """3 for "Name", 2 for a longer title with that word, 1 for "Student", else 0."""
    if _is(
        rf"(?:what is |what s )?(?:your |full |(?:{_PEOPLE}) (?:s )?)*(?:{_NAME})(?: \d)?", title
    ):
        return 3
    if _has(f"{_NAME}|surname|vorname|nachname|prenom", title) and rank(title) is None:
        return 0 if _has("user|parent|guardian|partner|friend", title) else 2
    return int(is_people(title))


def is_people(title: str) -> bool:
    return _is(f"(?:{_PEOPLE})s?(?: (?:{_NAME}|id))?", title)


def titles_members(title: str) -> bool:
    """Whether it is a usual title for the names down the side."""
    return bool(name_strength(title)) or is_id(title) or _is(f"(?:{_PLACES})s?", title)


def is_given_name(title: str) -> bool:
    return _has("first name|given name|firstname|forename|vorname|prenom|voornaam", title)


def is_family_name(title: str) -> bool:
    pattern = "last name|family name|lastname|surname|nachname|achternaam|apellidos?"
    return _has(pattern, title) or _is("nom|name", title)


def is_email(title: str) -> bool:
    return _has("e ?mail|mail|username|courriel|correo", title) and not _has(
        "parents?|guardian|teacher s|supervisor|manager|partner", title
    )


def is_id(title: str) -> bool:
    numbered = rf"(?:your |what is your )?(?:{_PEOPLE}|matriculation|roll|registration|candidate)"
    return is_serial(title) or _is(
        rf"(?:your |user )?id(?: number)?|{numbered} (?:id|number|no|nr|#|id number)"
        "|matrikelnummer",
        title,
    )


def is_serial(title: str) -> bool:
    """Whether it may merely number the rows."""
    return _is("id|#|no|nr|index|(?:response|submission|respondent) id", title)


def is_time(title: str) -> bool:
    return _is(
        "timestamp|time stamp|zeitstempel|horodateur|marca temporal|tijdstempel"
        "|submitted(?: at| on)?|(?:start|completion|last modified|submission) time",
        title,
    )


def is_remark(title: str) -> bool:
    return _has(
        "remarks?|comments?|notes?|why|reasons?|explain|bemerkung(?:en)?|kommentar|remarques?"
        "|commentaires?|opmerking(?:en)?",
        title,
    )


def is_phone(title: str) -> bool:
    return _has("phone|telephone|mobile|tel", title)


def is_total(title: str) -> bool:
    return _is(
        r"(?:grand |row |sub ?)?totals?(?: (?:cost|hour|point|score|time|shift|price|per \w+)s?)?"
        "|sum|average|summe|gesamt|totaal|totale|somme",
        title,
    )


def is_price(title: str) -> bool:
    return _has("costs?|prices?|salary|salaries|wages?|fees?|kosten|preis|gehalt|prix|cout", title)


def is_score(title: str) -> bool:
    return _has("scores?|ratings?", title)


def is_pair_value(title: str) -> bool:
    """Whether it says "cost" or "score" and little else: "Price list" may be a task."""
    return _is(
        r"(?:(?:total|unit|match|travel|review|bid|affinity|similarity) )?"
        r"(?:cost|price|salary|score|rating|weight|value|rank|bid|affinity|distance|penalty|kosten"
        r"|preis|prix|cout)s?(?: (?:in |per )\w+| eur| usd| gbp)?",
        title,
    )


def rank(title: str) -> int | None:
    """2 for "2nd choice", "Choice 2" or "Second preference"."""
    if is_remark(title):
        return None
    # A form puts the question first and its part last: "Rank them, first choice on top [2nd]".
    part = re.search(r"\[([^\[\]]*)\]$", title)
    for text in [part[1]] if part else [_without_brackets(title), title]:
        for pattern in _RANKED:
            if match := pattern.search(words(text)):
                found = next(filter(None, match.groups()))
                return int(found) if found.isdecimal() else _RANK_OF_WORD[found]
    return None


def says_choice(title: str) -> bool:
    return _has(rf"(?:erst|zweit|dritt|viert|funft)?(?:{_CHOICE})(?:s|es|e|en)?", title)


def is_ranked_list(title: str) -> bool:
    return not is_remark(title) and (
        says_choice(title) or _has("ranked|order|preferred|favou?rites?|priorities|picks", title)
    )


def is_unranked_list(title: str) -> bool:
    return _has("availab\\w+|free|can you|all that apply|skills", title)


def is_skills(title: str) -> bool:
    return _has("skills?|covers|elements|competenc\\w+|qualifications?|abilities|can", title)


def limit(title: str) -> str | None:
    """One of min, max, needed, group and group max."""
    plain = words(_without_brackets(title))
    return next((key for key, pattern in _LIMITS.items() if pattern.fullmatch(plain)), None)


def is_known(title: str) -> bool:
    tests = (name_strength, rank, limit, is_email, is_time, is_pair_value, says_choice)
    return len(title) < 200 and any(test(title) for test in tests)


def without_question(titles: list[str]) -> list[str]:
    """Mon and Tue, where a form wrote "Can you come? [Mon]" and "Can you come? [Tue]"."""
    parts = [re.fullmatch(r"(.*)\[([^\[\]]+)\]", title) for title in titles]
    if len(parts) > 1 and all(parts) and len({part[1] for part in parts if part}) == 1:
        return [part[2].strip() for part in parts if part]
    return titles
