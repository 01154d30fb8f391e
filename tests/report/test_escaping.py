import jinja2
from hypothesis import given
from hypothesis import strategies as st
from markupsafe import Markup

from lexreport.report.escaping import QuickEscaping, as_html

TEMPLATE = """{% macro m(x) %}<i>{{ x }}</i>{% endmacro %}{% set kept %}{{ value }}{% endset %}
{{ value }} {{ m(value) }} {{ kept }} {{ kept ~ value }}
{% filter upper %}{{ value }}{% endfilter %}
{% autoescape false %}{{ value }}{% endautoescape %}
{% autoescape on %}{{ value }}{% endautoescape %}"""
texts = st.text("a<>&\"'ʃ ", max_size=5)


def compiled(generator):
    environment = jinja2.Environment(autoescape=True)
    environment.code_generator_class = generator
    environment.extend(as_html=as_html)
    return environment.from_string(TEMPLATE)


QUICK, USUAL = compiled(QuickEscaping), compiled(jinja2.compiler.CodeGenerator)


@given(texts | texts.map(Markup) | st.lists(texts) | st.integers() | st.none(), st.booleans())
def test_pages_are_escaped_just_as_jinja_would(value, on):
    assert QUICK.render(value=value, on=on) == USUAL.render(value=value, on=on)
