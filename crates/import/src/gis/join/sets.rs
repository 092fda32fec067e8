//! Disjoint sets of numbers (union-find). Each set is known by its least number.

#[derive(Clone, Default)]
pub struct Sets(Vec<usize>);

impl Sets {
    pub fn find(&mut self, mut item: usize) -> usize {
        if item >= self.0.len() {
            self.0.extend(self.0.len()..=item);
        }
        while self.0[item] != item {
            self.0[item] = self.0[self.0[item]];
            item = self.0[item];
        }
        item
    }

    pub fn are_joined(&mut self, a: usize, b: usize) -> bool {
        self.find(a) == self.find(b)
    }

    pub fn join(&mut self, a: usize, b: usize) {
        let [a, b] = [a, b].map(|item| self.find(item));
        self.0[a.max(b)] = a.min(b);
    }
}
