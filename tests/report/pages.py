"""A built page, parsed."""

import json
from html.parser import HTMLParser


class Page(HTMLParser):
    def __init__(self, path):
        super().__init__()
        self.tags, self.figures, self.text = [], [], ""
        self.feed(path.read_text(encoding="utf-8"))

    def handle_starttag(self, tag, attributes):
        self.tags.append((tag, dict(attributes)))

    def handle_data(self, data):
        if self.cdata_elem == "script":
            self.figures.append(json.loads(data))
        else:
            self.text += data

    def values(self, *names):
        return [
            attributes[name] for _, attributes in self.tags for name in names if name in attributes
        ]

    @property
    def views(self):
        return [view for figure in self.figures for view in figure]
