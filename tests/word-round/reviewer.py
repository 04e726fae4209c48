"""Has LibreOffice review some files. Run by libreoffice.js, with the Python that can import uno.

Its argument is a JSON file: a list of {sent, returned, steps}. A step edits or comments on the middle of three words.
Prints, for each file, the indexes of the steps whose words were found.
"""
import json
import os
import subprocess
import sys
import time

import uno
from com.sun.star.beans import PropertyValue


def properties(**values):
    return tuple(PropertyValue(Name=name, Value=value) for name, value in values.items())


def connect(pipe):
    local = uno.getComponentContext()
    resolver = local.ServiceManager.createInstanceWithContext("com.sun.star.bridge.UnoUrlResolver", local)
    for _ in range(120):
        try:
            return resolver.resolve(f"uno:pipe,name={pipe};urp;StarOffice.ComponentContext")
        except Exception:
            time.sleep(0.5)
    sys.exit("LibreOffice did not start.")


def sign_as(context, name):
    provider = context.ServiceManager.createInstance("com.sun.star.configuration.ConfigurationProvider")
    profile = provider.createInstanceWithArguments(
        "com.sun.star.configuration.ConfigurationUpdateAccess", properties(nodepath="/org.openoffice.UserProfile/Data")
    )
    profile.givenname = name
    profile.commitChanges()


def take(document, step):
    search = document.createSearchDescriptor()
    search.SearchString = " ".join(step["words"])
    search.SearchCaseSensitive = True
    found = document.findAll(search)
    if found.Count != 1:
        return False
    text = found.getByIndex(0).getText()
    cursor = text.createTextCursorByRange(found.getByIndex(0).getStart())
    cursor.goRight(len(step["words"][0]) + 1, False)
    cursor.goRight(len(step["words"][1]), True)
    if cursor.String != step["words"][1]:
        return False
    document.RecordChanges = step["kind"] != "untracked"
    if step["kind"] == "comment":
        note = document.createInstance("com.sun.star.text.textfield.Annotation")
        note.Author, note.Content = "Bo", step["token"]
        text.insertTextContent(cursor, note, True)
    elif step["kind"] == "insert":
        text.insertString(cursor.getEnd(), " " + step["token"], False)
    else:
        text.insertString(cursor.getEnd(), step["token"], False)
        cursor.collapseToStart()
        cursor.goRight(len(step["words"][1]), True)
        cursor.String = ""
    return True


def main(plan):
    pipe = f"inkmark{os.getpid()}"
    profile = uno.systemPathToFileUrl(os.path.join(os.path.dirname(plan), "profile"))
    office = subprocess.Popen(
        ["soffice", "--headless", "--norestore", f"-env:UserInstallation={profile}", f"--accept=pipe,name={pipe};urp;"],
        stdout=subprocess.DEVNULL,
    )
    context = connect(pipe)
    desktop = context.ServiceManager.createInstanceWithContext("com.sun.star.frame.Desktop", context)
    try:
        sign_as(context, "Bo")
        taken = []
        for review in json.load(open(plan, encoding="utf-8")):
            url = uno.systemPathToFileUrl(review["sent"])
            document = desktop.loadComponentFromURL(url, "_blank", 0, properties(Hidden=True))
            taken.append([index for index, step in enumerate(review["steps"]) if take(document, step)])
            document.storeToURL(uno.systemPathToFileUrl(review["returned"]), properties(FilterName="MS Word 2007 XML"))
            document.close(True)
        print(json.dumps(taken))
    finally:
        desktop.terminate()
        office.wait()


main(sys.argv[1])
