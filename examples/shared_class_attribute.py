# Why does the PDF exporter report the CSV's problem?
# Start "Shared class attribute (Python)". When it pauses,
# right-click `exporters` and pick "Graph this value".
class Exporter:
    problems = []

    def __init__(self, name):
        self.name = name


def export():
    exporters = [Exporter("csv"), Exporter("pdf")]
    exporters[0].problems.append("no header")

    breakpoint()
    for exporter in exporters:
        print(exporter.name, exporter.problems)


export()
