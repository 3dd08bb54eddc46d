// Why is the dialog never freed? Build this with
// `c++ -g shared-ptr-cycle.cpp -o shared-ptr-cycle`,
// break on line 20, and start "C++: shared_ptr cycle".
#include <iostream>
#include <memory>

struct Dialog;
struct Button {
  std::shared_ptr<Dialog> parent;
};
struct Dialog {
  std::shared_ptr<Button> button;
};

int main() {
  auto dialog = std::make_shared<Dialog>();
  dialog->button = std::make_shared<Button>();
  dialog->button->parent = dialog;
  std::weak_ptr<Dialog> watcher = dialog;
  dialog.reset();
  std::cout << (watcher.expired() ? "Freed\n" : "Leaked\n");
}
