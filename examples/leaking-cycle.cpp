// Why is the folder never freed? Build this with
// `c++ -g leaking-cycle.cpp -o leaking-cycle`, break on
// line 20, start "C++: leaking cycle" and graph the locals.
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
  auto folder = std::make_shared<Entry>(Entry{"docs"});
  folder->children.push_back(
      std::make_shared<Entry>(Entry{"notes.txt", folder}));
  std::weak_ptr<Entry> watcher = folder;
  folder.reset();
  std::cout << (watcher.expired() ? "Freed\n" : "Leaked\n");
}
