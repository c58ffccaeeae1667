// Domains that many unrelated people use, and that so say nothing about any of them.
import { wordSet } from '../match/text.js';

/** Mail providers that have a domain in many countries. */
const MAIL_BRANDS = wordSet('aol gmail gmx googlemail hotmail live msn outlook protonmail yahoo yandex');

const FREE_MAIL = wordSet(`126.com 163.com 21cn.com abv.bg aim.com alice.it aliyun.com apollo.lv arcor.de atlas.cz
  atlas.sk att.net azet.sk bbox.fr bell.net bellsouth.net bigpond.com bigpond.net.au bk.ru bluewin.ch bol.com.br
  btinternet.com centrum.cz centrum.sk charter.net citromail.hu comcast.net cox.net daum.net docomo.ne.jp duck.com
  earthlink.net eircom.net email.com email.cz email.it ezweb.ne.jp fastmail.com fastmail.fm foxmail.com free.fr
  freemail.hu freenet.de gazeta.pl getmail.no guerrillamail.com hanmail.net hetnet.nl hey.com hinet.net home.nl hot.ee
  hushmail.com i.ua icloud.com ig.com.br inbox.com inbox.lt inbox.lv inbox.ru interia.eu interia.pl jubii.dk kakao.com
  kolumbus.fi kpnmail.nl laposte.net libero.it list.ru luukku.com mac.com mail.bg mail.com mail.de mail.dk mail.ee
  mail.ru mailbox.org mailfence.com mailinator.com me.com nate.com naver.com neuf.fr nifty.com ntlworld.com o2.pl
  onet.eu onet.pl online.no op.pl optusnet.com.au orange.fr planet.nl pm.me post.cz posteo.de proton.me qq.com
  rambler.ru rediffmail.com rocketmail.com rogers.com runbox.com sapo.pt sbcglobal.net seznam.cz sfr.fr shaw.ca
  sina.cn sina.com singnet.com.sg sky.com skynet.be sohu.com spray.se start.no sympatico.ca t-online.de talktalk.net
  telenet.be telia.com terra.com.br tin.it tiscali.it tuta.com tuta.io tutanota.com tutanota.de ukr.net uol.com.br
  verizon.net virgilio.it virginmedia.com volny.cz walla.co.il walla.com wanadoo.fr web.de wp.pl xs4all.nl xtra.co.nz
  ya.ru yeah.net ymail.com yopmail.com ziggo.nl zoho.com zohomail.com zoznam.sk`);

/** Hosts on which a path, and not the domain, tells whose page it is. */
const PAGE_HOSTS = wordSet(`about.me bit.ly calendly.com docs.google.com drive.google.com ebay.com etsy.com fb.me g.page
  gitlab.com goo.gl linktr.ee maps.google.com medium.com sites.google.com t.co t.me tinyurl.com vimeo.com vk.com wa.me
  xing.com yelp.com youtu.be`);

export function isFreeMail(domain: string): boolean {
  const [brand = ''] = domain.split('.');
  return FREE_MAIL.has(domain) || MAIL_BRANDS.has(brand);
}

export function hostsPages(host: string): boolean {
  return PAGE_HOSTS.has(host);
}
