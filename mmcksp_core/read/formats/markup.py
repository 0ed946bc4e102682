"""Walk through XML without building a tree, and without expanding entities."""

from abc import ABC, abstractmethod
from xml.parsers import expat

from mmcksp_core.read.formats.records import Records
from mmcksp_core.read.reading import Reading


class XmlReader(ABC):
    """Subclasses are told where each element starts, and fill `records`."""

    def __init__(self, reading: Reading) -> None:
        self.reading, self.records = reading, Records(reading)
        self.parser = expat.ParserCreate("utf-8")  # the text is decoded, whatever it declares
        self.parser.buffer_text = True
        self.parser.EntityDeclHandler = self._refuse_entity
        self.parser.StartElementHandler = self.start

    @abstractmethod
    def start(self, tag: str, values: dict[str, str]) -> None: ...

    def parse(self, text: str) -> None:
        try:
            # Nothing may come before the declaration, so blank lines there are moved after it.
            body = text.lstrip()
            self.parser.Parse(body.replace(">", ">" + text[: -len(body)], 1).encode(), True)
        except expat.ExpatError as error:
            fault = f"the XML is damaged ({expat.ErrorString(error.code)})"
            raise self.reading.error(f"{fault}. Export the file again", error.lineno) from error

    def _refuse_entity(self, *_: object) -> None:
        raise self.reading.error(
            "the XML declares entities, which are not read for safety. Remove its DOCTYPE section",
            self.parser.CurrentLineNumber,
        )
