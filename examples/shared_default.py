# Why is there a kettle in Bo's basket?
# Start "Shared default (Python)". When it pauses,
# right-click `baskets` and pick "Graph this value".
class Basket:
    def __init__(self, owner, items=[]):
        self.owner = owner
        self.items = items


def shop():
    baskets = [
        Basket("Ada"),
        Basket("Bo"),
        Basket("Cy", ["teapot"]),
    ]
    baskets[0].items.append("kettle")

    breakpoint()
    for basket in baskets:
        print(basket.owner, basket.items)


shop()
