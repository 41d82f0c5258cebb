"""Anyone's text and symbol names as LaTeX that pdflatex, MathJax and MathML converters all take."""

import re
import unicodedata

_GREEK = {
    letter: unicodedata.name(letter).split()[-1].lower().replace("lamda", "lambda")
    for letter in "αβγδζηθικλμνξπρστυχψω"
} | {"ε": "epsilon", "φ": "phi"}
_GREEK |= {letter: _GREEK[letter.lower()].capitalize() for letter in "ΓΔΘΛΞΠΣΥΦΨΩ"}
_SIGN_TABLE = """
    ·cdot ×times ±pm ∓mp ≈approx ≠neq ≤leq ≥geq ≡equiv ∝propto ∞infty ∂partial ∇nabla √surd ∫int
    ∮oint ∑sum ∏prod →rightarrow ←leftarrow ↦mapsto ⇒Rightarrow ⟨langle ⟩rangle ≪ll ≫gg ∈in ∘circ
    ⊥perp ∥parallel ℓell …ldots ⊕oplus ⊙odot ⊗otimes ∼sim ϑvartheta ϕphi ϵepsilon ϖvarpi ϱvarrho
    ςvarsigma µmu ⋅cdot
"""
_SIGNS = {entry[0]: entry[1:] for entry in _SIGN_TABLE.split()}
_COMMANDS = _GREEK | _SIGNS
_IN_MATHEMATICS = {character: rf"\{name} " for character, name in _COMMANDS.items()} | {
    **dict(zip("ΑΒΕΖΗΙΚΜΝΟΡΤΧο", "ABEZHIKMNOPTXo", strict=True)),
    "−": "-",
    "′": "'",
    "″": "''",
    "‴": "'''",
    "°": r"{}^{\circ}",
    "‖": r"\|",
    "½": r"\tfrac{1}{2}",
}
_ACCENTS = {"\u0307": "dot", "\u0308": "ddot", "\u0304": "bar", "\u0302": "hat", "\u0303": "tilde"}
_IN_TEXT = {
    **{character: "\\" + character for character in "#$%&_{}"},
    "\\": r"\textbackslash{}",
    "^": r"\textasciicircum{}",
    "~": r"\textasciitilde{}",
    "[": "{[}",
    "]": "{]}",
    "`": r"\textasciigrave{}",
    "–": "--",
    "—": "---",
    "‘": "`",
    "’": "'",
    "“": "``",
    "”": "''",
}
_LETTERS = {*_GREEK.values(), "varepsilon", "varphi", "vartheta", "varpi", "varrho", "ell"}
_HARMLESS = {
    *_LETTERS,
    *_SIGNS.values(),
    *_ACCENTS.values(),
    *("mathbf", "mathrm", "mathcal", "mathit", "mathsf", "mathbb", "boldsymbol", "text", "vec"),
    *("operatorname", "overline", "widehat", "widetilde", "left", "right", "frac", "tfrac", "sqrt"),
    *("prime", "star", "ast", "top", "max", "min", "sin", "cos", "tan", "det", "lim", "quad", "to"),
    *("dots", "cdots", "dddot", "lvert", "rvert", "mid", "le", "ge", "ne", "exp", "log"),
}


def text(words: str) -> str:
    """Plain text, for LaTeX's text mode."""
    return "".join(map(_text_character, _clusters(" ".join(words.split()))))


def symbol(name: str) -> str:
    """A symbol's name, for mathematics mode. A name that is harmless LaTeX is taken as LaTeX."""
    if re.search(r"[\\{]", name) and _is_harmless(name):
        latex = "".join(c if c.isascii() else _math_character(c) for c in _clusters(name))
    else:
        stem = name.rstrip("'′")
        primes = "'" * (len(name) - len(stem))
        latex = _closed(_scripted(stem)) + primes if primes else _scripted(stem)
    return _closed(latex)


def readable(name: str) -> str:
    """A symbol's name for a terminal: its LaTeX commands as Unicode."""
    characters = {command: character for character, command in reversed(_COMMANDS.items())}
    characters |= {"varepsilon": "ε", "varphi": "φ", "prime": "′"}
    marks = {command: mark for mark, command in _ACCENTS.items()} | {"overline": "\u0304"}
    name = re.sub(r"\\frac\{([^{}]*)\}\{([^{}]*)\}", r"\1/\2", name)
    name = re.sub(r"\\(math[a-z]+|boldsymbol|text|operatorname|vec|left|right)\b ?", "", name)
    name = re.sub(r"\\([A-Za-z]+) ?", lambda found: characters.get(found[1], found[0]), name)
    name = re.sub(
        rf"\\({'|'.join(marks)}) ?\{{*(.)", lambda found: found[2] + marks[found[1]], name
    )
    return re.sub(r"\\[,;! ]|[\\{}]", "", name) or "?"


def _closed(latex: str) -> str:
    """In braces, if a script after it would otherwise be a second one."""
    return f"{{{latex}}}" if re.search(r"['^]|\{\}_", latex) else latex


def _is_harmless(name: str) -> bool:
    commands = re.findall(r"\\([A-Za-z]+|.?)", name)
    bare = re.sub(r"\\[{}]|[^{}]", "", name)
    while "{}" in bare:
        bare = bare.replace("{}", "")
    return (
        not bare
        and name.isprintable()
        and not re.search(r"[#$%&~]|\^\^|[_^]$", name)
        and commands.count("left") == commands.count("right")
        and all(command in _HARMLESS or command in tuple(",;! {}|") for command in commands)
    )


def _scripted(name: str) -> str:
    """`omega_0` and `omega0` as ω with the subscript 0."""
    if found := re.fullmatch(r"([^_^]+)\^([^_^]+)", name):
        return f"{_closed(_scripted(found[1]))}^{{{_word(found[2])}}}"
    change = re.fullmatch(r"([Dd]elta)_(([A-Za-z]+)(_\w+)?)", name)  # such as δx or Δv
    if change and (len(change[3]) <= 2 or change[3] in _LETTERS):
        return rf"\{change[1]} {_scripted(change[2])}"
    head, *subscripts = name.split("_")
    if not head or not all(subscripts):
        return _word(name)
    if numbered := re.fullmatch(r"([^\W\d]+)([0-9]+)", head):
        head, subscripts = numbered[1], [numbered[2], *subscripts]
    below = ",".join(map(_word, subscripts))
    return f"{_closed(_word(head))}_{{{below}}}" if below else _word(head)


def _word(word: str) -> str:
    parts = re.findall(r"[A-Za-z]{2,}(?![\u0300-\u036f])|.[\u0300-\u036f]*", word, re.DOTALL)
    latex = "".join(map(_part, parts))
    return re.sub(r"(?<=\})'", "{}'", latex).rstrip(" ") + " " * word.endswith(" ") or r"\square"


def _part(part: str) -> str:
    if part in _LETTERS:
        return rf"\{part} "
    if not (part.isascii() and len(part) > 1):
        return _math_character(part)
    accented = re.fullmatch(r"(\w+?)(ddot|dot|bar|hat|tilde)", part)
    if accented and (len(accented[1]) == 1 or accented[1] in _LETTERS):
        return rf"\{accented[2]}{{{_part(accented[1]).strip()}}}"
    return rf"\mathit{{{part}}}" if len(part) == 2 else rf"\mathrm{{{part}}}"


def _clusters(words: str) -> list[str]:
    """Characters, each with its combining marks."""
    return re.findall(r".[\u0300-\u036f]*", unicodedata.normalize("NFC", words), re.DOTALL)


def _mathematical(cluster: str) -> str | None:
    """The LaTeX of a Greek letter, a sign, a raised or lowered character, or an accented one."""
    if cluster in _IN_MATHEMATICS:
        return _IN_MATHEMATICS[cluster]
    parts = unicodedata.normalize("NFD", cluster)
    if parts[1:] in _ACCENTS:
        return rf"\{_ACCENTS[parts[1:]]}{{{_math_character(parts[0]).strip()}}}"
    kind = unicodedata.decomposition(cluster[0]).partition(" ")[0]
    plain = unicodedata.normalize("NFKC", cluster[0])
    if kind in ("<super>", "<sub>") and len(plain) == 1:
        return f"{{}}{'^' if kind == '<super>' else '_'}{{{_math_character(plain)}}}"
    return None


def _math_character(cluster: str) -> str:
    if re.fullmatch(r"[A-Za-z0-9()\[\]+\-*/=<>|,.:;!?']", cluster):
        return cluster
    if cluster in tuple("#$%&_{} "):
        return "\\" + cluster
    special = {"\\": r"\backslash ", "^": r"\wedge ", "~": r"\sim "}.get(cluster)
    return special or _mathematical(cluster) or rf"\text{{{_as_letter(cluster)}}}"


def _text_character(cluster: str) -> str:
    if cluster in _IN_TEXT:
        return _IN_TEXT[cluster]
    if cluster.isascii() or _is_latin(cluster):
        return _as_letter(cluster)
    mathematics = _mathematical(cluster)
    return rf"\({mathematics.strip()}\)" if mathematics else _as_letter(cluster)


def _is_latin(cluster: str) -> bool:
    """Whether it is an accented letter that LaTeX's T1 fonts have."""
    if len(cluster) > 1 or not cluster.isalpha():
        return False
    return "À" <= cluster <= "ÿ" or cluster in "ŒœŠšŽžČčĆćŁłŃńŚśŹźŻżŘřĚěŐőŰűĞğŞşĂă"


def _as_letter(cluster: str) -> str:
    if (cluster.isascii() and cluster.isprintable()) or _is_latin(cluster):
        return cluster
    return "".join(c if c.isascii() and c.isalnum() else f"U+{ord(c):04X}" for c in cluster)
