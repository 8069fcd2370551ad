# Every word that the chat line knows, under what it means. `signals` in a rules file adds to it.
# Commas part the phrases. (a|b) is either word, and (a|) may be left out. The longest phrase wins.

# What a company is doing

quarters: >
  quarters, (in|at) (their|its|) (quarters|qtrs|qrts|qts), qtrs, qrts, iq, aiq, inq,
  (available|avail|in service) (in|at) (quarters|qtrs|station|base), back (in|at) (quarters|qtrs),
  (in|at) (the|) (house|station|firehouse|hall|barn), at base, in house, on station, housed,
  (returned|made it back) to (the|) (quarters|station|base|house|hall), backed in, 10-9,
  closed (at|in) (home|) (station|base), (at|in|on) home station, booked in, in the bay
available: >
  available, avail, availible, avl, av, in (service|svc|serv|srv), inservice, insvc, i/s, ready,
  free, freed (up|), 10-8, (return|returns|returned|restored|back) to (service|duty),
  back (in|into) (service|svc|serv|business|action|play), back (up|online|on line|on duty),
  (back|) on the run, up and running, good to go, ready to (go|roll), operational, online,
  (re|)staffed, (re|)manned, (re|)crewed, fully (staffed|crewed|manned), all set, in commission,
  back on the board, serviceable, restored, reinstated, can take (calls|runs|a call|a run),
  (has|have|got) (a|a full|its|their) (crew|driver) (again|back|now)
mended: >
  fixed, repaired, sorted, resolved, (re|)fuel(l|)ed (up|), restocked, replaced and tested, all good
responding: >
  respond(ing|s|ed|), resp, rsp, en route, enroute, in route, enrt, enr, e/r, on (the|its|their) way,
  dispatched, assigned, turn(ing|ed|s) out, rolling, mobile, mobili(s|z)ed, proceeding, toned out,
  out the door, attending, inbound, diverted, redirected, rerouted, reassigned, 10-76
working: >
  work(ing|s|), wkg, wrkg, at work, operating, (on|at) (the|) scene, onscene, on (location|site),
  10-84, 10-23, 10-97, in attendance, (going|went|gone) to work, staged, staging, overhauling,
  mopping up, damping down, investigating, engaged, in action, (has|have|assumed|assuming) command
returning: >
  returning, rtng, rtn, returning to (the|) (quarters|qtrs|station|base|house|hall),
  on (the|its|their) way back, (heading|headed|coming|going|driving|starting) back, heading in,
  (taking|take|takes|took) up, (picking|packing|picked|packed) up, making up and returning,
  (back|available|avail|in service) (on|by) (the|) (air|radio), on the air, aor, aoa, aov, 10-19,
  mobile (and|&|) available, mobile to (home|) (station|base), wrapping up
release: >
  releas(e|es|ed|ing), let go, free up, loose, cut free, sprung, demob(ed|ilized|ilised|), discharged,
  not (needed|required), no longer (needed|required)
clear: >
  clear(ed|s|ing|), clr, done, finished, complete(d|), wrapped up, (leaving|left) (the|) scene
leave: leaving, left, departed, departing, off, out of
out_of_service: >
  out of (service|svc|serv|srv|commission|action), oos, ooc, off (service|duty|line|the run|the road),
  offline, otr, unavailable, unavail, unavl, 10-7, disabled, (broken|broke) down, sidelined,
  (brown|browned|blacked) out, brownout, unstaffed, unmanned, uncrewed, destaffed,
  done for the (day|night|tour|shift), off the board, red tagged, grounded, dead in the water, out of the (area|city|district|county)
busy: >
  busy, tied up, committed, occupied, detained, (at|on|working) a (serious|big|working|) (fire|job),
  at fire, (go|goes) to a fire, (catch|catches|caught) a (fire|job|worker)
out: out, down, lose, loses, lost, losing, gone
back: back, returned
arrived: >
  arriv(ed|es|al|ing|e), arr, arrvd, got there, made it, in (place|position), pulled (in|up),
  landed, checked in, settled in, (has|have) reached, reached
either: os, o/s
delayed: delayed (response|turnout|), on a delay, slow (response|turnout)

# Why it is away. An absence or a run says so even with no status beside it.

absence: >
  mechanical, mech, maintenance, maint, repair(s|), servicing, training, drill(s|ing|), medicals,
  (drill|training) (tower|ground|grounds|center|centre|school), academy, the rock, exercise, class,
  (re|)fuel(ing|ling|), diesel, decon(tamination|), physicals, (work|)shop(s|), garage, fleet,
  mechanic(s|), flat, flat (tire|tyre), puncture, blowout, breakdown, defect(s|ive|), towed, tow,
  (short|under) (staffed|handed|manned), shorthanded, understaffed, staffing, manpower, crewing,
  (cross|jump) (staffing|staffed|crewing|crewed|manning), (short|down) (a|one) (man|member|firefighter),
  no (crew|driver|staff|staffing|manpower|officer|chauffeur|engineer|operator|brakes|oic),
  (cant|couldnt|cannot|unable to) (get|find|raise|muster) (a|) (crew|driver), no turnout, failed to (turn out|crew),
  (insufficient|not enough) (crew|staff|staffing|riders|manpower), (pump|hose|ladder|aerial) test(s|ing|),
  (wont|will not|doesnt|didnt|cant) (start|engage|run|pump|raise|extend|retract|prime|crank|shift),
  dead batter(y|ies), (on|for) a detail, detailed, parade, funeral, inspection(s|), restock(ing|),
  (changing|change|switching|swapping) over, changeover, pub ed, (school|station) visit, pm service,
  (pump|engine|ladder|aerial|brake) (trouble|problem|problems|failure|issue|issues|fault)
run: >
  (on|to|at|for|has|got|caught|took|taking|running) (a|an|another) (call|run|shout), on call, on run,
  medical (call|run|aid|emergency|), med (call|run), ems (call|run|), cardiac (arrest|), cpr, overdose,
  chest pain(s|), lift assist, (sick|injured) person, difficulty breathing, seizure, stroke, cfr (run|),
  mva, mvc, rtc, rta, (car|vehicle|traffic|auto) (accident|crash|collision), accident, crash, wreck,
  collision, rollover, (car|vehicle|auto|rubbish|trash|dumpster|bin|skip|grass|brush|outside) fire,
  (automatic|fire|smoke|co|carbon monoxide) (alarm|detector) (activation|sounding|call),
  (automatic|) fire alarm, automatic alarm, fender bender, spill, wash(| )down, smoke (condition|scare),
  alarms ringing, (car|vehicle|dumpster) going, ems assist, flooding, animal rescue, manhole, transformer,
  afa, alarm (bells|activation), co (alarm|call|detector), (gas|water) leak,
  (odor|odour|smell) of (gas|smoke), (gas|smoke) (odor|odour|investigation), wires down, lockout,
  (stuck|) elevator (rescue|), lift (rescue|release), transport(ing|), hospital, service call,
  special service, public assist, food on the stove
long_run: >
  entrapment, extrication, pin job, persons trapped, hazmat, (water|trench|rope|technical) rescue,
  collapse, fire watch, watch line, rehab, strike team, wildfire, task force
aid: mutual aid, automatic aid, auto aid, m/a, over the border, out of (town|county)

# Fires

working_fire: >
  working (structure|house|building|) fire, worker, working job, all hands, allhands, 10-75, 7-5,
  all hands (working|operating), wf, wsf, confirmed (structure|) fire, persons reported,
  fully involved, well alight
"2": 2-2
"3": 3-3
"4": 4-4
"5": 5-5
close: >
  clos(e|ed|es|ing), clos(e|ed|ing) (it|) (out|down), shut (down|), shuttered, end, ended, (is|its|all) over, false alarm, unfounded,
  10-92, terminat(e|ed|ing), command (is|) terminated, terminat(e|ing) command, wrap up, mfa
under_control: >
  under control, u/c, uc, knocked (down|), knock down, knockdown, (probably|) will hold, pwh,
  contained, loss stop(ped|), stop (message|), stop (is|) in, stop sent, extinguished, tapped (out|), fire(s| is|) out,
  fires (knocked (down|)|under control), (being|) surrounded, controlled, darkened down
scale_back: 10-18, (cut|cutting) (back|down) to, down to just, (scale|scaling|scaled) (back|down)
higher: >
  upgrad(e|ed|es|ing), escalat(e|ed|es|ing), bump(ed|) (it|) (up|), (next|another|additional) alarm,
  rais(e|ed|ing)
declare: >
  transmit(ted|ting|s|), strik(e|ing), struck, downgrad(e|ed|ing), declar(e|ed|es|ing), sound, make,
  made, request(ed|ing|s|), (calls|calling|called|asking|asks) for, drop(ped|), reduce(d|), give me, gimme, get me,
  read (me|) (back|), came in, coming in, calling it, knock it (back|down) to
box: box(es|), alarm box, box (number|alarm)
incident: incident, inc, incident number
alarm: >
  alarm, fire, call, (structure|structural|building|house|apartment|dwelling|commercial) fire,
  (first|1st|full) (alarm|) assignment, phone alarm,
  (garage|barn|shed|kitchen|roof|attic|basement|cellar|warehouse|factory|store|chimney|school|flat) fire
job: job
the_fire: >
  (the|that|this|same|our) (fire|job|incident|box|scene|call|alarm|fireground|worker), the fires,
  there, to incident, fireground, (the|that) (structure|house|building) fire, the assignment
add: >
  add(s|ed|ing|), special call(ed|ing|), s/c, assign(ing|), attach(ed|), join(s|ed|ing|), assisting,
  (fast|rit|ric) (truck|team|engine|company|unit|), (tone|toning) out, mobili(s|z)e, start(ed|),
  divert, redirect, reassign
send: send(s|ing|), sent, dispatch(ing|), order(ed|)
relieve: reliev(e|es|ing), relief (crew|) for, to relieve, (taking|takes|took) over from, spelling
relieved: relieved (by|), (replaced|swapped out) (by|with)
replace: replac(e|es|ing), (take|takes|taking|took) over for, sub(bing|) (in|) for, substitute
swap: swap(ped|s|ping|) (out|), switch(ed|), change(d|), exchange
merge: >
  merg(e|ed), combine, (is|are|) (the|) same (fire|job|incident) as, same as, dup(e|licate|) (of|),
  (are|is) (the|) same (fire|job|incident), (are|is) (one|the same) (fire|job|incident|building|address|call),
  same (fire|job|incident|building|address) as, fold (it|) (in|into|), roll (it|) into, consolidate, link
reopen: reopen(ed|s|), re open(ed|), rekindle(d|), reignited, flared (back|) up, (lit|kicked) (back|) (up|off) again
correction: >
  correction, correct that, corr, (i|) meant, sorry, oops, my (mistake|bad), typo, actually, really,
  make that, should (have been|read), shouldve been, correct(ed|) (box|address|location), wrong,
  check that, mistake(nly|), mistyped, misspoke, fat fingered, transposed, flipped, too (soon|early),
  by accident, in error, amend,
  (real|right|actual) (box|address|location)
extend: extend(ed|ing|s|), longer, prolonged, protracted

# Moves

move: >
  mov(e|es|ed|ing), mov(e|es|ed|ing) (up|over), moveup, relocat(e|es|ing|ion), reloc, relo, r/t,
  transfer(s|red|ring|), bring(ing|), shift(ed|ing) (over|), slide (over|), pull, redeploy(ed|)
go: go(es|ing|), went, head(s|ing|ed|), (left|leaving|off|gone) (for|to), coming
return: return(s|)
acting: >
  act(ing|s|), to (act|cover|fill|backfill), acting for, fill(s|ing|ed|) (in|), backfill(s|ing|ed|),
  back fill(ing|), change (of|) quarters
post: sit, post(s|ed|ing|), stand(s|ing|) by, standby, stage, park(ed|), position(ed|)
cover: cover(s|ing|)
home: >
  (back|) home, (their|its|his|her|) own (quarters|house|station|hall|firehouse|base)(s|), recall(ed|),
  home (quarters|station|house|base|hall), (back|) to (their|its) (quarters|house|station|hall)(s|),
  where (it|they) (belong|belongs|came from)
at_home: (is|are|got|arrived|made it) (back|) home, at home, (in|at) (their|its|) own (quarters|house|station|hall)
cancel: >
  cancel(s|led|ed|ling|ing|), canx, cxl, turn(s|ed|ing|) (back|around|round), abort(ed|), call(ed|) off,
  never (left|went|moved|made it), disregarded, scratch, scrub
turn: turn, let
relocated: >
  relocated, relocations, relocators, relos, move(| )ups, (cover|covering|relocated|standby|move up|fill in|acting)
  (units|companies|crews|rigs|appliances|trucks and engines), movers, backfills units, fill ins, standbys
station: (fire|) (house|station|hall)(s|), firehouse(s|), stn(s|), sta, firehall
empty: empty, vacant, bare, stripped, emptied (out|)
open: open(ed|s|), back open
unfit: flooded, evacuated, uninhabitable, condemned, (no|lost|without) power, power (outage|cut|failure)
reserve: reserve, spare
stand_down: (stand|stands|stood|standing) down

# Answers to advice, and standing orders

accept: accept(ed|s|ing|), approv(e|ed|es), acc, okayed, authori(s|z)e(d|)
agree: >
  go (ahead|for it) (with|on|), go with, do (it|that|them|both|those|all), make it (so|happen), proceed (with|),
  (sounds|looks) (good|fine|right|great), (that|it) works, works for me, agree(d|), (is|are|thats) (good|fine|ok|okay),
  (make|do|take|run) (the|that|those|these|both|all|all the) (move|moves|move up|relocation|relocations),
  ill take, execute, green light, lets (go|roll), move (them|em|it), fine by me
"yes": yes, y, yep, yup, yeah, yea, aye, confirm, affirm(ative|), correct, thats right, sure
ok: ok, okay, k, 10-4, roger, copy, received, understood, got it, noted, alright, all right, fine, good, great, perfect
thanks: thanks, thank you, thx, ty, cheers, thats (all|it), good night, never mind, nevermind, nvm
reject: reject(ed|s|), refus(e|ed), declin(e|ed), den(y|ied), rej, veto(ed|)
decline: >
  no (good|go|way|thanks), skip, pass (on|), nix, scrap, forget, hold off (on|), not (that one|that move|now|this time),
  (cant|cannot|can not|unable to|wont) (go|move|do it|do that|relocate|make it|take it|leave|be moved|be spared),
  (cant|cannot) (use|spare), bad idea, thumbs down
"no": no, nope, negative, nah, neg
instead: instead
instead_of: instead of, rather than, in (place|lieu) of, in for
no_moves: no (moves|move ups|relocations), (do|did|doing) nothing, (dont|do not|didnt) (move|relocate) (anyone|anybody|anything)
use: (id|would) (rather|prefer|sooner), use, using, try, pick(ed|), choose, chosen, select(ed|), prefer, rather
someone_else: >
  (someone|somebody|anyone|anybody|something|who) else, (another|other|different|next best|better)
  (option|options|one|company|companies|unit|choice|choices|idea|ideas|suggestion|suggestions),
  alternative(s|), alternate(s|), closer, nearer, next best, options, second choice, runner up,
  plan b, backup (plan|option|), fallback, (second|next) pick
keep: >
  keep(s|ing|), kept, hold(ing|), held, leave, stay(s|ing|), remain(s|ing|), retain(ed|ing|),
  stay(s|ing|) put, hands off, off limits, freeze, frozen, lock(ed|) (down|in|), pin, protect, exclude,
  standing order, sit(s|ting|) tight
in_place: alone, where (it|they|he) (is|are), out of (it|this|the moves|the plan), as is
lift: >
  lift(ed|), unfreeze, unlock, unpin, unhold, fair game, (holds|order|freeze|hold is) (off|lifted|over|cancelled), hold (lifted|cancelled), off hold,
  back in the (mix|pool|rotation),
  (release|cancel|remove|drop|clear|end|lift|rescind) (the|that|all|my|) (standing|) (hold|holds|order|orders|restriction|restrictions|freeze),
  (can|may|ok to|okay to|free to|fine to) (move|be moved|be used|use|take|relocate|pull), stop (holding|keeping)
spare: (we|i) (spare|afford|lose|do without), afford
touch: touch, strip, borrow, take from
settle: settl(e|ed), resolve, acknowledge(d|), ack, (checked|verified), board is (right|correct)
doubts: doubt(s|), discrepanc(y|ies), conflicts, warning(s|), unsure, unconfirmed

# Sets

all: >
  all, every(one|body|thing|), whole, all (of them|of em|of those|three|four|five|units|companies|crews|appliances|apparatus),
  the lot, entire, both, each
rest: (the|) (rest|others|remainder|balance), every(one|body|thing) else, all (other|others|remaining), remaining (units|companies|crews)
except: except (for|), (other|apart|aside) (than|from), excluding, bar, minus, save
but: but, however, though
through: through, thru
them: (those|these|the) (two|three), them, em, they, theyre, that (crew|company|unit|rig), those, these, he, hes, him, assignment
only: only

# Words that stop a line from changing the board, or leave it only likely

not: >
  not, do not, never, dont, doesnt, didnt, isnt, arent, wasnt, werent, wont, cant, cannot, hasnt,
  havent, hadnt, shouldnt, wouldnt, couldnt, mustnt, aint, neither, nor, none, nobody, no one, nothing,
  without, non, disregard, ignore, unable, untrue, false, hardly, failed to, refuses to, yet to, avoid
no_longer: no longer, not any (more|longer), no more
if: >
  if, unless, once, whenever, provided, providing, assuming, in case, as (soon|long) as, depending,
  depends, otherwise, in the event, subject to, either, or, vs, versus, whether
maybe: >
  maybe, might, perhaps, possibly, possible, potentially, wish, hope, hoping, hopefully, ought,
  thinking (of|about), consider(ing|), supposed to, meant to, almost, nearly, rumo(u|)r, unlikely,
  id like, would like, tempted, pretend, kidding, joking, be nice, id, plan(ning|) (to|on), intend, sort of, test, usually, normally, sometimes, always
hedge: >
  probably, prob, likely, apparently, (i|) (think|believe|guess|hear|heard), (looks|sounds) like,
  seems, appears, reportedly, supposedly, pretty sure, safe to, wait, hold on, hang on, allegedly,
  pending, want(s|ed|), need(s|ed|ing|), have to, has to, must
later: >
  remind, later, soon, shortly, about to, scheduled, planned, planning, upcoming, eventually, afterwards,
  after, before, this (afternoon|evening), in a (bit|while|few|moment), momentarily, starting, beginning,
  prepare, preparing, get ready
other_day: >
  tomorrow, tomorow, tmrw, tmw, tmr, yesterday, (mon|tues|wednes|thurs|fri|satur|sun)day(s|), weekend,
  (last|next) (night|week|month|year|tour|shift|time), the other (day|night), earlier, previously,
  used to, this morning, in the morning, tue, tues, wed, thu, thur, thurs, fri,
  january, february, march, april, june, july, august, september, october, november, december
was: was, were, had
will: will, ill, going to be, gonna (be|), itll, theyll, hell, thatll

# Times

ahead: >
  about, around, approx(imately|), roughly, ~, or so, ish, tops, easy, at (most|the most), max, give (it|them|em), call it, looking at,
  at least, another, more, expect(ed|ing|s|),
  last(s|ing|), to be, est(imate|imated|imates|imating|), duration, due, should (last|be|take), figure,
  up to about, minimum, min, give or take, or more, to go, plus or minus, additional, further, takes
eta: eta, etr, away
indefinitely: >
  indefinite(ly|), (until|till|til) further (notice|orders), ufn, tfn, no (eta|etr|estimate), tbd, long term,
  unknown (duration|time|eta), (duration|eta|time) unknown, (until|till|til) (fixed|repaired)
long: (for|) (a|quite a|a good|a long) (while|time), awhile, (for|) hours, for the duration, long haul, extended (time|period|operation|operations|ops)
tour: >
  (for|) (the|) (rest|remainder|balance) of (the|this|) (tour|shift|watch), for (the|this|) (tour|shift|watch),
  (until|till|til|through|thru|to) (the|) (end|change) of (the|this|) (tour|shift|watch), this (tour|shift),
  (until|till|til) (shift|tour) change, all (tour|shift), (until|till|til) next (tour|shift)
night: >
  (for|) (the|) (rest|remainder) of (the|) (night|day|evening), for the (night|day|evening), all (night|day),
  overnight, (for|) (tonight|today), (until|till|til) (the|tomorrow|) morning,
  (until|till|til) (tomorrow|tmrw|next week), (until|till|til) (mon|tues|wednes|thurs|fri|satur|sun)day

# Questions

ask: >
  ?, ¿, what, whats, which, whens, how, hows, wonder(ing|), (is|are) there, (have|do|are|did) (we|i|you), am i
can: can, should, shall, do, does, did, list, tell, check, find, display, show, have
may: may, could, would
when: when, what time
any: any, anything, anyone, anybody, anywhere, someone, somebody
polite: (can|could|would|will) you
how_many: how many, count
how_long: how (long|much longer|soon|far)
who: who, whos, whose
whoever: whoever, whichever (company|unit|one)
where: where, wheres, whered, locate, whereabouts
why: why, explain, how come, reasons, reasoning, details, justify, thinking (on|behind), logic, rationale, walk me through
why_not: why not, whynot, why (isnt|cant|dont|didnt), (what|how) about
what_if: >
  what if, whatif, what (happens|would happen|changes|do we do|do i do) if, suppose, supposing, imagine,
  lets say, say (we|i), just say, hypothetically
due: (first|second|next|1st|2nd) (due|in|up), due (at|on|to box), closest, nearest
advice: >
  advice, advis(e|ed), plan, recommend(ed|ation|ations|), suggest(ed|ion|ions|), option, proposal,
  what (now|next), what (should|do|shall) (i|we) do, (standby|cover) moves, what do you (think|have|want)
gaps: >
  fixed for, off for cover, uncovered, gap(s|), coverage, covered, hole(s|), exposed, exposure, thin, unprotected, short, weak,
  light, vulnerable, naked, hurting, stretched, in trouble, blind spot(s|), wide open,
  how (are we|we) (looking|doing), how do we look, are we (ok|okay|good|alright|fine)
incidents: incidents, fires, alarms, jobs, burning, calls, active, ongoing
board: >
  (run|take|talk) me through, (anything|what) i (should|need to) know, where (do|) (we|things) stand,
  board, status, state, overview, situation, sitrep, going on, happening, rundown, picture, doing, update
orders: standing orders, orders, holds, restrictions, on hold
history: history, log, recent, last (entries|entry|thing)

# The desk

undo: >
  undo, undo (the|my|) last (one|entry|line|), (scratch|strike|belay|disregard|ignore|delete|cancel|scrub|erase)
  (that|last|my last|the last) (one|entry|line|), take that back, revert, roll (that|) back
dismiss: dismiss
operator: operator, sign on, sign in, login, log in
note: note, remark, fyi, for the (record|log), make a note, log that, nb, memo
handover: >
  hand(| )over, hand(| )off, (tour|shift|) summary, summari(s|z)e, recap, turnover, (shift|tour) report,
  (tell|brief) (the|my) (next|oncoming|incoming|night|day|) (shift|tour|watch|relief|dispatcher)
help: help, commands, examples, hi, hello, how do i, how to, what can i, what can you do
quit: quit, exit, bye, goodbye

# Words that join the others

is: is, are, has, im, ive, weve
and: and, &, +, /, plus, then, and then, as well as, along with, so
to: to, into, onto, (over|up|down) to, over (at|in), toward(s|)
at: at, @
in: in
"on": "on"
for: for
from: from
with: with, w/, w, by, after (a|an), following (a|an)
because: because, because of, reason, due to, cause, cuz, bc of, owing to, on account of
it: it, its, that, thats, this, (that|this) one
filler: >
  the, a, an, now, right now, for now, (starting|from|as of) now, please, pls, plz, be, been, being, their, his, her, our, my, your,
  also, too, as well, still, currently, just, already, yet, compan(y|ies), unit(s|), crew(s|), rig(s|), apparatus,
  appliance(s|), guys, mark(ed|), set, put(ting|), place(d|), placing, tak(e|en|ing), took, size(d|) up, sizeup,
  report(s|ing|ed|), advises, says, said, per, states, confirm(s|ed), showing as, new, we (have|got),
  got, there (is|are), theres, as, of, i, we, you, me, us, get(s|ting|), number, lets, chance, again,
  immediately, corner, signal, asap, straight, officially, effective, time, hey, um, uh, well, up, give,
  say, book(ed|ing|), throw(ing|), stick, pop, log(ged|ging) as, record, enter, flag(ged|), count as,
  anyway, ta, lads, boys, blokes, right, sir, sitting, basically, literally, here, straight away, cut, like, very, quite, pretty,
  ever, even, gave, heads up, be advised, control, boro(ugh|), mate, folks, catch(es|ing|), caught, command, ic, chief, message, temporarily, finally, fully, total, s, some, right away

# Other services' units. A number after one is theirs.
other: >
  medic, ambulance, amb, ambo, bus, als, bls, battalion, batt, bat, bn, bc, division, div, deputy, dc, car,
  rescue, marine, boat, fireboat, police, pd, tanker, tender, brush, quint, utility, air, supervisor,
  safety, hazmat unit, ems unit, tac, channel, route, rt, hwy, interstate, floor, apt, exit ramp

# Colour: it is kept as a note, and changes nothing.
colour: >
  address, rider(s|), hit, ditch, knackered, kaput, toast, fried, cooked, smoking, steam, noise, warning light, gearbox,
  clutch, axle, suspension, wheel(s|), belt, starter, injector, turbo, exhaust, def, regen, wiper(s|), headlight(s|), seat, cab,
  tank, nozzle, reel, winch, generator, compressor, saw, defib, aed, computer, pager, heat, heating, boiler, sewage, asbestos,
  mold, mould, bedbugs, renovation(s|), construction, paving, apron, legs, ankle, knee,
  chemicals, propane, gas, electric, barn, shed, farm, field, woods, grass, hay, flats, terrace,
  bungalow, mobile home, hotel, mall, plaza, market, pier, dock, plant, yard, lot, office(s|),
  evacuation, rescues, children, kids, elderly, man down, bystanders, owner, caller, police on scene, relay, shuttle, draft,
  tower ops, master stream(s|), deck gun, ba, breathing apparatus, sector(s|), progress, steady,
  center, centre, senior, nursing, motorway, expressway, highway, parkway, precinct, air brakes,
  power, told, digits, ceiling, connection, gassed, spent, beat, early, late, burn, parts, wiring, sensor,
  smoke, flames, heavy, showing, visible, doubtful, roof, attic, basement, cellar, kitchen, bedroom, rear, front,
  top, cockloft, stor(y|ey|ies), sty, frame, brick, wood, dwelling, apartment(s|), building, bldg, structure,
  commercial, residential, warehouse, factory, store(s|), taxpayer, school, church, high rise, highrise, mill,
  restaurant, occupied building, multiple, private, tenement, exposures, spreading, extension, involved, trapped,
  occupants, people, person(s|), victim(s|), patient(s|), pt, injur(y|ies|ed), hurt, sick, member(s|), man,
  firefighter(s|), ff, driver, officer, captain, capt, lieutenant, lt, chauffeur, engineer, boss, search(es|),
  primary, secondary, overhaul, salvage, defensive, offensive, interior, exterior, attack, operations, ops, line(s|),
  hose(s|line|lines|), jets, water, supply, hydrant(s|), foam, ventilation, hot spots, hotspots, main body,
  brake(s|), tire(s|), tyre(s|), batter(y|ies), transmission, alternator, radiator, coolant, oil, hydraulic(s|),
  steering, electrical, leak(s|ing|), windshield, windscreen, mirror, door(s|), bay, light bar, lights, siren,
  radio, mdt, scba, bottles, cylinders, gear, equipment, tools, supplies, valve, outrigger(s|), turntable, motor,
  blown, blew, broken, busted, cracked, bad, dead, stuck, jammed, damage(d|), fault(y|), fail(ed|ure), problem(s|),
  issue(s|), trouble, overheat(ed|ing), check engine (light|), annual, routine, quick, minor, major, serious, big,
  large, small, meal, lunch, dinner, break, cleanup, cleaning, paperwork, meeting, event, detail, traffic, weather,
  snow, ice, wind, storm, bridge, far, slow, tired, exhausted, fresh, extra, manning, shortage,
  budget, overtime, coverage purposes, standpipe, side, alpha, bravo, charlie, delta, area, town, city, county,
  (primary|secondary) (search|searches|) (all clear|clear|complete|negative), no (injuries|extension|patient|patients|transport|damage|exposures|hazard), nothing (showing|found), way
