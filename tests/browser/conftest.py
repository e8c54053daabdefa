"""One server and one browser for all browser tests, and a fresh user for each."""

import pytest

from tests.browser.driver import App, running_app, running_browser


@pytest.fixture(scope="session")
def address():
    with running_app() as (address, _):
        yield address


@pytest.fixture(scope="session")
def browser():
    with running_browser() as browser:
        yield browser


@pytest.fixture
def new_user(browser, address):
    """Makes users. None may meet a script error or send a request off the machine."""
    users = []

    def make(**options):
        users.append(App(browser, address, **options))
        return users[-1]

    yield make
    for user in users:
        user.context.close()
    assert [fault for user in users for fault in user.faults] == []


@pytest.fixture
def app(new_user):
    return new_user()
