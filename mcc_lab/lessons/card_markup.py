"""A staged card as HTML."""

import re
from collections.abc import Mapping
from html import escape

from mcc_lab.lessons.expressions import evaluate
from mcc_lab.lessons.facts import Facts
from mcc_lab.lessons.staging import StagedCard
from mcc_lab.words.markup import button
from mcc_lab.words.text import number

Link = tuple[str, Mapping[str, str]]


def filled(text: str, facts: Facts) -> str:
    """{expression} becomes its value, **this** bold, and δ_α a subscript. All else stays text."""
    parts = re.split(r"\{([^{}]*)\}", text)
    parts[1::2] = [_written(evaluate(expression, facts)) for expression in parts[1::2]]
    parts[0::2] = [
        re.sub(r"(?<=[α-ω])_(\w+)", r"<sub>\1</sub>", escape(part)) for part in parts[0::2]
    ]
    return re.sub(r"\*\*(.+?)\*\*", r"<b>\1</b>", "".join(parts), flags=re.S)


def card_markup(staged: StagedCard, position: str, back: Link | None, onward: Link) -> str:
    card, facts = staged.card, staged.facts
    question = ""
    if card.question:
        right = staged.right_choices
        choices = "".join(
            f'<button data-answer="{staged.answer_frame}" class="{"right" * (text in right)}">'
            f"{filled(text, facts)}</button>"
            for text in card.choices
        )
        question = (
            f'<div class="question"><p><b>Predict: {filled(card.question, facts)}</b></p>'
            f'<div class="actions">{choices}</div>'
            f'<div class="answer" aria-live="polite">{_paragraphs(card.answer, facts)}</div></div>'
        )
    words = _paragraphs(card.text, facts)
    if broken := staged.broken_claims:
        words += f'<p class="aside">This run does not bear out: {escape("; ".join(broken))}.</p>'
    previous = button(*back, data_key="m") if back else ""
    return (
        f'<div class="card"><header><h2>{filled(card.title, facts)}</h2>'
        f'<span class="aside">{escape(position)}</span>{previous}'
        f"{button(*onward, class_='primary', data_key='n')}</header>"
        f'<div class="body"><div class="words">{words}</div>{question}</div></div>'
    )


def _paragraphs(text: str, facts: Facts) -> str:
    return "".join(f"<p>{filled(part, facts)}</p>" for part in text.strip().split("\n\n"))


def _written(value: object) -> str:
    if isinstance(value, float):
        if value == round(value, 2) and abs(value) < 1e4:
            return f"{value:g}".replace("-", "−")
        return number(value, 2 if abs(value) < 1 or value > 1e4 else 3)
    return f"{value:,}" if isinstance(value, int) else escape(str(value))
