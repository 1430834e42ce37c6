import os
import sysconfig

PATH = sysconfig.get_path("scripts") + os.pathsep + os.environ["PATH"]


def environment(home):
    return {"PATH": PATH, "HOME": str(home), "LANG": "C.UTF-8"}
