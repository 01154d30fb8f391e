import threading
from contextlib import closing
from http.client import HTTPConnection

import pytest

from lexreport.report.files import one_file
from lexreport.serve.preview import Preview
from lexreport.serve.server import SiteServer, Status


@pytest.mark.parametrize(
    ("error", "is_shown"),
    [(KeyError, True), (OSError, True), (BrokenPipeError, False), (ConnectionResetError, False)],
)
def test_a_handlers_exception_is_shown_but_not_a_dropped_connection(
    error, is_shown, tmp_path, capsys
):
    def fail():
        raise error("while answering")

    with SiteServer(tmp_path, 0) as server:
        server.status = Status(build="1", preview=Preview([one_file("index.html", fail)]))
        threading.Thread(target=server.handle_request).start()
        with closing(HTTPConnection("127.0.0.1", server.server_port, timeout=60)) as connection:
            connection.request("GET", "/")
            # The server hangs up only after it has dealt with the exception.
            with pytest.raises(ConnectionError):
                connection.getresponse()
    printed = capsys.readouterr().err
    assert ("while answering" in printed, bool(printed)) == (is_shown, is_shown)
