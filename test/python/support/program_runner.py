"""Runs one small program after another, so that many tests share one debugged process."""


def wait_for_program() -> str:
    paths: list[str] = []
    breakpoint()
    return paths[0]


while True:
    path = wait_for_program()
    with open(path, encoding="utf-8") as file:
        code = compile(file.read(), path, "exec")
    try:
        exec(code, {"__name__": "program"})
    except Exception as error:
        # Only this program's test should fail.
        print(f"{path} raised {error!r}")
