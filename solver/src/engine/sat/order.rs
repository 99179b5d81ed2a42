//! The variables that took part in conflicts, most active first (VSIDS).

const ABSENT: u32 = u32::MAX;
const DECAY: f64 = 0.95;

/// A binary heap. A variable enters it with its first conflict, so untouched variables cost nothing.
pub(super) struct Order {
    activity: Vec<f64>,
    places: Vec<u32>,
    heap: Vec<u32>,
    increment: f64,
}

impl Default for Order {
    fn default() -> Self {
        Self { activity: Vec::new(), places: Vec::new(), heap: Vec::new(), increment: 1.0 }
    }
}

impl Order {
    pub fn grow(&mut self, variables: usize) {
        self.activity.resize(variables, 0.0);
        self.places.resize(variables, ABSENT);
    }

    pub fn bump(&mut self, variable: usize) {
        self.activity[variable] += self.increment;
        if self.places[variable] != ABSENT {
            self.sift_up(self.places[variable] as usize);
        }
    }

    pub fn decay(&mut self) {
        self.increment /= DECAY;
        if self.increment > 1e100 {
            self.activity.iter_mut().for_each(|activity| *activity *= 1e-100);
            self.increment *= 1e-100;
        }
    }

    /// Makes an unassigned variable available again.
    #[inline]
    pub fn restore(&mut self, variable: usize) {
        if self.activity[variable] > 0.0 && self.places[variable] == ABSENT {
            self.heap.push(variable as u32);
            self.sift_up(self.heap.len() - 1);
        }
    }

    pub fn pop(&mut self) -> Option<usize> {
        let last = self.heap.pop()?;
        let top = self.heap.first().copied().unwrap_or(last);
        if !self.heap.is_empty() {
            let mut place = 0;
            while let Some(child) = self.larger_child(place).filter(|&child| self.is_before(self.heap[child], last)) {
                self.put(place, self.heap[child]);
                place = child;
            }
            self.put(place, last);
        }
        self.places[top as usize] = ABSENT;
        Some(top as usize)
    }

    fn larger_child(&self, place: usize) -> Option<usize> {
        let left = 2 * place + 1;
        let has_larger_right = left + 1 < self.heap.len() && self.is_before(self.heap[left + 1], self.heap[left]);
        (left < self.heap.len()).then_some(left + usize::from(has_larger_right))
    }

    fn is_before(&self, a: u32, b: u32) -> bool {
        self.activity[a as usize] > self.activity[b as usize]
    }

    fn put(&mut self, place: usize, variable: u32) {
        self.heap[place] = variable;
        self.places[variable as usize] = place as u32;
    }

    fn sift_up(&mut self, mut place: usize) {
        let variable = self.heap[place];
        while place > 0 && self.is_before(variable, self.heap[(place - 1) / 2]) {
            self.put(place, self.heap[(place - 1) / 2]);
            place = (place - 1) / 2;
        }
        self.put(place, variable);
    }
}
