"""The description of round one, in which people write down names from memory."""

from dataclasses import asdict, dataclass

from mmcksp_core.design.description.common import Description
from mmcksp_core.design.interface import Design
from mmcksp_core.design.rule_phrases import phrase_each_rule
from mmcksp_core.phrases import counted
from mmcksp_core.rules import Rules

# From the benchmark in docs/benchmarks.md.
EVIDENCE = (
    "This design has been simulated on four real networks, but not yet tried in a real survey. "
    "Three names from memory found 42% of respondents' ties. A second round with lists of 30 names "
    "raised that to 76%. Lists of 30 names with no first round found 30%. The simulations assumed "
    "that people remember three of their true ties at random."
)


@dataclass
class RecallDescription(Description):
    """Round one in words and figures."""

    design: Design
    noun = "forms"
    covered_when = "one of the two people writes down the other"

    def headline(self) -> str:
        return f"Round one: {self.size_phrase()}"

    def size_phrase(self) -> str:
        forms = counted(int(self.design.has_form.sum()), "form")
        return f"{forms} with {counted(self.design.lines, 'line')} for names"

    def kind_phrase(self) -> str:
        return "Ask first"

    def reading_sentence(self, *, merge: bool = True) -> str:
        names = counted(self.design.lines, "name")
        return f"Each respondent writes down up to {names} from memory, and reads no list."

    def quality_sentence(self) -> str:
        return "The lists of round two are then made from everybody's answers."

    def detail_sentences(self) -> list[str]:
        return [EVIDENCE]

    def methods_sentences(self, made_with: str) -> list[str]:
        people = counted(self.design.network.people_count, "person")
        return [
            f"We surveyed a population of {people}, with forms made by mmcksp {made_with}.",
            *self.scope_sentences(past=True),
        ]

    def rule_phrases(self) -> dict[str, str]:
        return phrase_each_rule(Rules(**asdict(self.design.scope)))

    def facts(self) -> dict[str, object]:
        return {"names": self.design.lines, "forms": int(self.design.has_form.sum())}

    def _left_unnamed(self) -> tuple[int, str]:
        return 0, ""
