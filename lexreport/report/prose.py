"""Users' Markdown as HTML in which nothing can run."""

import re
from urllib.parse import urlsplit

import markdown
import nh3
from markdown.extensions.tables import TableExtension
from markupsafe import Markup


def render_markdown(text: str, root: str, top_heading: int) -> Markup:
    """Return Markdown as clean HTML, whose first-level headings become level `top_heading`.

    Raw HTML shows as text. Relative links are taken from `root`, the way back to the site's root.
    """
    # Alignment as an attribute, since the cleaner drops styles.
    tables = TableExtension(use_align_attribute=True)
    parser = markdown.Markdown(extensions=[tables, "fenced_code", "sane_lists"])
    parser.preprocessors.deregister("html_block")
    parser.inlinePatterns.deregister("html")
    html = re.sub(
        r"<(/?)h([1-6])>",
        lambda tag: f"<{tag[1]}h{min(int(tag[2]) + top_heading - 1, 6)}>",
        parser.convert(text),
    )

    def rebase(tag: str, attribute: str, value: str) -> str | None:
        """Return an attribute's value, with a relative address put under `root`. None drops it."""
        if attribute not in ("href", "src"):
            return value
        try:
            parts = urlsplit(value)
        except ValueError:
            return None
        outside = bool(parts.scheme or parts.netloc) or "\\" in value
        if outside and attribute == "src":
            return None  # a page asks nothing of the network
        return value if outside or not parts.path else root + value.lstrip("/")

    html = nh3.clean(html, url_schemes={"http", "https", "mailto"}, attribute_filter=rebase)
    # A wide table scrolls by itself, and leaves the page its width.
    frame = '<div class="scroll" role="group" aria-label="Table" tabindex="0">'
    return Markup(html.replace("<table>", f"{frame}<table>").replace("</table>", "</table></div>"))


def opening(html: Markup) -> tuple[Markup, Markup]:
    """Split rendered Markdown into its opening paragraph, if it starts with one, and the rest."""
    if not html.startswith("<p>"):
        return Markup(), html
    first, end, rest = str(html).partition("</p>")
    return Markup(first + end), Markup(rest.strip())
