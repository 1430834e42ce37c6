"""Starting real servers, and waiting until they have checked a whole document."""

STATUS = {"experimental": {"tblLspStatus": True}, "window": {"workDoneProgress": True}}


def initialize(client, **settings):
    """Unless `settings` say otherwise, the server has no encoder and no cache."""
    options = {"encoder": "off", "cache": False, **settings}
    client.initialize(STATUS, initializationOptions=options)


def is_ready(message, uri, encoder=False):
    return message.get("params") == {"uri": uri, "state": "ready", "encoder": encoder}


def wait_until_checked(client, uri, encoder=False):
    client.wait(lambda message: is_ready(message, uri, encoder))
    client.unread.clear()
