// Why is the folder never freed? Its file holds it with a shared_ptr, where a weak_ptr was meant.
// Build it (c++ -g leaking-cycle.cpp -o leaking-cycle), put a breakpoint on `folder.reset()`, and start
// "C++: leaking cycle". When it pauses, right-click `folder` under Variables and pick "Graph this value".
#include <iostream>
#include <memory>
#include <string>
#include <vector>

struct Entry {
  std::string name;
  std::shared_ptr<Entry> parent;
  std::vector<std::shared_ptr<Entry>> children;
};

int main() {
  auto folder = std::make_shared<Entry>(Entry{"docs", nullptr, {}});
  folder->children.push_back(std::make_shared<Entry>(Entry{"notes.txt", folder, {}}));
  std::weak_ptr<Entry> watcher = folder;

  folder.reset();
  std::cout << "The folder should be freed, and is " << (watcher.expired() ? "freed" : "alive") << ".\n";
}
