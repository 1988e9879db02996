import { notFound } from "next/navigation";
import { type Book, bookWithKey, isReconciled } from "@/rules/cash/book";
import { isMonth } from "@/rules/values/month";
import type { BookMonth } from "@/server/cash";

export async function bookIn(params: Promise<{ book: string }>): Promise<Book> {
  return bookWithKey((await params).book) ?? notFound();
}

export async function monthIn(params: Promise<{ book: string; month: string }>): Promise<BookMonth> {
  const [book, { month }] = [await bookIn(params), await params];
  return isMonth(month) && isReconciled(book) ? { ...book, month } : notFound();
}
